<?php
// Empties a new site, sets it up from $input, and returns each user's ID and application password by role.

if ( isset( $input['locale'] ) ) {
	// WordPress would refuse a language whose translations are not installed.
	add_filter( 'sanitize_option_WPLANG', fn() => $input['locale'] );
	update_option( 'WPLANG', $input['locale'] );
}
update_option( 'permalink_structure', $input['permalinks'] );
update_option( 'timezone_string', $input['timezone'] );
delete_option( 'rewrite_rules' );
delete_option( 'wp_page_for_privacy_policy' );
// "Hello world!" and the sample pages would hold slugs that real posts ask for.
foreach ( get_posts( array( 'post_type' => array( 'post', 'page' ), 'post_status' => 'any' ) ) as $sample ) {
	wp_delete_post( $sample->ID, true );
}

$accounts = array();
foreach ( $input['users'] as $role => $user ) {
	$id = username_exists( $user['username'] ) ?: wp_insert_user(
		array(
			'user_login' => $user['username'],
			'user_pass'  => $user['loginPassword'],
			'user_email' => "$role@example.com",
			'role'       => $role,
		)
	);
	// The editor's welcome guide would cover the post.
	$preferences = array( 'core/edit-post' => array( 'welcomeGuide' => false ), '_modified' => gmdate( 'c' ) );
	update_user_meta( $id, $wpdb->get_blog_prefix() . 'persisted_preferences', $preferences );
	$password          = WP_Application_Passwords::create_new_application_password( $id, array( 'name' => 'sandbox' ) )[0];
	$accounts[ $role ] = $user + array( 'id' => $id, 'password' => $password );
}
return $accounts;
