// Package console makes up for what Windows does not do for a program's text.
package console
