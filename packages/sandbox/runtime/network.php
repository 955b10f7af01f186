<?php
// Turns the installed site into a network, whose only super admin is the user `network`.

require_once ABSPATH . 'wp-admin/includes/upgrade.php';

foreach ( $wpdb->tables( 'ms_global' ) as $table => $name ) {
	$wpdb->$table = $name;
}
install_network();
wp_insert_user( array( 'user_login' => 'network', 'user_pass' => wp_generate_password( 32 ), 'user_email' => 'network@example.com' ) );
$result = populate_network( 1, $input['domain'], 'network@example.com', 'Network', '/', false );
if ( is_wp_error( $result ) ) {
	throw new Exception( $result->get_error_message() );
}
