<?php
// Must-use plugin of `blog preview`. The command keeps the files in preview/ up to date.

// The version is read before any post, so that a page rendered during a save has the old version and reloads.
define( 'BLOG_PREVIEW_VERSION', file_get_contents( __DIR__ . '/preview/version.txt' ) );

// Stand-ins for the types and taxonomies that the real site has from its plugins.
add_action(
	'init',
	function () {
		$names  = json_decode( file_get_contents( __DIR__ . '/preview/names.json' ), true );
		$common = array( 'public' => true, 'show_in_rest' => true, 'hierarchical' => true );
		foreach ( $names['types'] as $type ) {
			$supports = array( 'title', 'editor', 'excerpt', 'thumbnail', 'author', 'comments', 'custom-fields', 'page-attributes', 'revisions' );
			register_post_type( $type, $common + array( 'label' => $type, 'supports' => $supports, 'taxonomies' => array( 'category', 'post_tag' ) ) );
		}
		foreach ( $names['taxonomies'] as $taxonomy ) {
			register_taxonomy( $taxonomy, array_merge( array( 'post', 'page' ), $names['types'] ), $common + array( 'label' => $taxonomy ) );
		}
	}
);

// Shows posts of every status on the front end only. REST requests have ended before this runs, and wp-admin is skipped.
add_action(
	'parse_request',
	function () {
		if ( is_admin() ) {
			return;
		}
		$labels = array( 'draft' => 'Draft', 'pending' => 'Pending', 'future' => 'Scheduled', 'private' => 'Private' );
		foreach ( array_keys( $labels ) as $name ) {
			$status                     = get_post_status_object( $name );
			$status->public             = true;
			$status->publicly_queryable = true;
			$status->protected          = false;
			$status->private            = false;
		}
		add_filter( 'private_title_format', fn() => '%s' );
		add_filter(
			'the_title',
			function ( $title, $id = 0 ) use ( $labels ) {
				$label = $id ? $labels[ get_post_status( $id ) ] ?? '' : '';
				return $label ? "$label: $title" : $title;
			},
			10,
			2
		);
		// A browser keeps a 301 forever, but a draft's URL changes with its slug.
		add_filter( 'wp_redirect_status', fn() => 302 );
		nocache_headers();
	},
	11
);

add_action(
	'wp_head',
	fn() => wp_print_script_tag(
		array(
			'src'          => content_url( 'mu-plugins/preview/reload.js' ),
			'defer'        => true,
			'data-version' => BLOG_PREVIEW_VERSION,
			'data-post'    => is_singular() ? (string) get_queried_object_id() : '',
		)
	)
);

// A task starts with a box, which takes the place of its bullet.
add_filter( 'the_content', fn( $html ) => preg_replace( '#<li>(?=\s*(?:<p>)?[☐☑] )#u', '<li class="blog-task">', $html ) ?? $html, 20 );
add_action( 'wp_head', fn() => print '<style>ul > li.blog-task { list-style: none; text-indent: -1.1em } .blog-task li { text-indent: 0 }</style>' );
