package kit

// GTK starts when the program does, for the sake of the file dialogs. Left to
// itself it tries out OpenGL, which they never use, and so delays every launch.
// It starts before any Go code of ours, so this has to be C.

// #include <stdlib.h>
// __attribute__((constructor)) static void gtkWithoutGL(void) { setenv("GDK_GL", "disable", 0); }
import "C"
