<?php
// Does a web server's routing: every request starts here. Many sites share one WordPress tree and differ in wp-content.
// WordPress must run in the global scope, hence the single variable with a long name.

function sandbox_send_file( string $file ): void {
	$types = array(
		'css' => 'text/css', 'js' => 'text/javascript', 'mjs' => 'text/javascript', 'json' => 'application/json',
		'html' => 'text/html', 'txt' => 'text/plain', 'svg' => 'image/svg+xml', 'png' => 'image/png', 'gif' => 'image/gif',
		'jpg' => 'image/jpeg', 'jpeg' => 'image/jpeg', 'webp' => 'image/webp', 'avif' => 'image/avif',
		'woff2' => 'font/woff2', 'pdf' => 'application/pdf', 'mp3' => 'audio/mpeg', 'wav' => 'audio/wav',
		'ogg' => 'audio/ogg', 'mp4' => 'video/mp4', 'webm' => 'video/webm', 'wasm' => 'application/wasm',
	);
	header( 'Content-Type: ' . ( $types[ strtolower( pathinfo( $file, PATHINFO_EXTENSION ) ) ] ?? 'application/octet-stream' ) );
	// The file may be replaced while it is being sent.
	$handle = fopen( $file, 'rb' );
	header( 'Content-Length: ' . fstat( $handle )['size'] );
	header( 'Cache-Control: max-age=3600' );
	fpassthru( $handle );
}

function sandbox_define_constants( array $site ): void {
	$secure = 'https' === ( $_SERVER['HTTP_X_FORWARDED_PROTO'] ?? '' );
	if ( $secure ) {
		$_SERVER['HTTPS'] = 'on';
	}
	// The site's URL comes from the Host header, so links and redirects point at the proxy if there is one.
	$constants  = array_filter( $site['constants'], fn( $value ) => null !== $value ) + array(
		'WP_HOME' => ( $secure ? 'https://' : 'http://' ) . ( $_SERVER['HTTP_HOST'] ?? '127.0.0.1' ) . $site['folder'],
	);
	$constants += array(
		'WP_SITEURL'     => $constants['WP_HOME'],
		'ABSPATH'        => getenv( 'SANDBOX_WORDPRESS' ) . '/',
		'WP_CONTENT_DIR' => __DIR__ . '/wp-content',
	);
	foreach ( $constants as $name => $value ) {
		define( $name, $value );
	}
}

/** Returns the script to run, or null when the request has been answered. */
function sandbox_route(): ?string {
	$site = json_decode( file_get_contents( __DIR__ . '/site.json' ), true );
	$path = rawurldecode( explode( '?', $_SERVER['REQUEST_URI'], 2 )[0] );
	sandbox_define_constants( $site );

	// Stops DNS rebinding: a web page could point its own host name at loopback and then read the replies.
	if ( $site['private'] && ! preg_match( '#^(127\.0\.0\.1|localhost)(:\d+)?$#', $_SERVER['HTTP_HOST'] ?? '' ) ) {
		http_response_code( 403 );
		echo 'Open this site as 127.0.0.1 or localhost.';
		return null;
	}
	// A job is a file with a random name, so running one takes write access to this folder.
	if ( preg_match( '#^/sandbox-job/([0-9a-f]{32})$#', $path, $job ) && is_file( __DIR__ . "/$job[1].php" ) ) {
		return __DIR__ . "/$job[1].php";
	}
	if ( 0 !== strpos( "$path/", $site['folder'] . '/' ) || preg_match( '#/\.|[\\\\\x00]#', $path ) ) {
		http_response_code( 404 );
		echo '<!doctype html><title>Not Found</title><h1>Not Found</h1>';
		return null;
	}

	$path = substr( $path, strlen( $site['folder'] ) );
	// A theme of this site alone has the URL that it would have among the shared ones.
	if ( preg_match( '#^/wp-content/themes/([^/]+)(/.*)#', $path, $theme ) && is_dir( __DIR__ . "/wp-content/own-themes/$theme[1]" ) ) {
		$path = "/wp-content/own-themes/$theme[1]$theme[2]";
	}
	$base = preg_match( '#^/wp-content/(uploads|plugins|mu-plugins|own-themes)/#', $path ) ? __DIR__ : rtrim( ABSPATH, '/' );
	if ( is_dir( $base . $path ) ) {
		$path = rtrim( $path, '/' ) . '/index.php';
	}
	if ( ! is_file( $base . $path ) ) {
		$base = rtrim( ABSPATH, '/' );
		$path = '/index.php';
	}
	if ( '.php' !== substr( $path, -4 ) ) {
		sandbox_send_file( $base . $path );
		return null;
	}
	unset( $_SERVER['PATH_INFO'] );
	$_SERVER['SCRIPT_FILENAME'] = $base . $path;
	$_SERVER['SCRIPT_NAME']     = $site['folder'] . $path;
	$_SERVER['PHP_SELF']        = $site['folder'] . $path;
	chdir( dirname( $base . $path ) );
	return $base . $path;
}

$sandbox_script = sandbox_route();
if ( $sandbox_script ) {
	require $sandbox_script;
}
