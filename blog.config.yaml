# The sample blog. For a blog of your own, `blog init` writes this file with an id of its own.
project: blog-sample
content: content
