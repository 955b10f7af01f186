<?php
// Must-use plugin of every sandbox: it stops the site from contacting other hosts.

add_filter( 'got_url_rewrite', '__return_true' );
add_filter( 'flush_rewrite_rules_hard', '__return_false' );

// A network ignores WP_HOME and WP_SITEURL, through which the router sets the site's URL.
if ( is_multisite() ) {
	add_filter( 'option_home', '_config_wp_home' );
	add_filter( 'option_siteurl', '_config_wp_siteurl' );
}

// WP_HTTP_BLOCK_EXTERNAL alone would still let requests to localhost through.
add_filter(
	'pre_http_request',
	fn( $reply ) => false === $reply ? new WP_Error( 'http_request_not_executed', 'The sandbox makes no requests.' ) : $reply,
	PHP_INT_MAX
);
add_filter( 'pre_wp_mail', '__return_true' );

// Avatars and emoji pictures would make the browser call other hosts.
add_filter( 'pre_option_show_avatars', '__return_zero' );
remove_action( 'wp_head', 'print_emoji_detection_script', 7 );
add_action( 'admin_init', fn() => remove_action( 'admin_print_scripts', 'print_emoji_detection_script' ) );

foreach ( array( '_maybe_update_core', '_maybe_update_plugins', '_maybe_update_themes' ) as $sandbox_check ) {
	remove_action( 'admin_init', $sandbox_check );
}
// Passwords here are 128 random bits, which slow hashing makes no safer.
add_filter( 'wp_hash_password_options', fn() => array( 'cost' => 4 ) );
add_filter( 'admin_email_check_interval', '__return_zero' );
