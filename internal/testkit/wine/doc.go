// Package wine lets tests that are built with the tag wine clear up after themselves there.
package wine
