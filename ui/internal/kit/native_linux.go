package kit

// #cgo pkg-config: gtk+-3.0
// #include <gtk/gtk.h>
// #include <stdlib.h>
//
// // fit keeps the buttons in view: GTK's own size is taller than a small screen.
// static void fit(GtkWidget *dialog) {
//	GdkRectangle room;
//	int width, height;
//	gdk_monitor_get_workarea(gdk_display_get_monitor_at_window(gtk_widget_get_display(dialog), gtk_widget_get_window(dialog)), &room);
//	gtk_window_get_size(GTK_WINDOW(dialog), &width, &height);
//	gtk_window_resize(GTK_WINDOW(dialog), MIN(width, room.width * 4 / 5), MIN(height, room.height * 4 / 5));
// }
//
// static char *ask(char *title, GtkFileChooserAction action, char *verb, char *folder, char *name) {
//	GtkWidget *dialog = gtk_file_chooser_dialog_new(title, NULL, action, "_Cancel", GTK_RESPONSE_CANCEL, verb, GTK_RESPONSE_ACCEPT, NULL);
//	GtkFileChooser *chooser = GTK_FILE_CHOOSER(dialog);
//	gtk_dialog_set_default_response(GTK_DIALOG(dialog), GTK_RESPONSE_ACCEPT);
//	if (action == GTK_FILE_CHOOSER_ACTION_SAVE) {
//		gtk_file_chooser_set_do_overwrite_confirmation(chooser, TRUE);
//		gtk_file_chooser_set_current_folder(chooser, folder);
//		gtk_file_chooser_set_current_name(chooser, name);
//	}
//	g_signal_connect_after(dialog, "map", G_CALLBACK(fit), NULL);
//	char *path = gtk_dialog_run(GTK_DIALOG(dialog)) == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_filename(chooser) : NULL;
//	gtk_widget_destroy(dialog);
//	while (gtk_events_pending()) gtk_main_iteration();
//	return path;
// }
import "C"

import (
	"errors"
	"os"
	"unsafe"
)

// askNatively shows GTK's dialog, which is started only now so as not to delay
// a launch. The package that serves the other systems drops the title here.
func (r fileRequest) askNatively() (path string, err error) {
	C.gtk_disable_setlocale()
	if err := os.Setenv("GDK_GL", "disable"); err != nil || C.gtk_init_check(nil, nil) == 0 {
		return "", errors.New("GTK cannot start")
	}
	action, verb := C.GtkFileChooserAction(C.GTK_FILE_CHOOSER_ACTION_OPEN), "_Open"
	if r.name != "" {
		action, verb = C.GTK_FILE_CHOOSER_ACTION_SAVE, "_Save"
	} else if r.wantsFolder {
		action, verb = C.GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, "_Choose"
	}
	var texts [4]*C.char
	for i, text := range []string{r.title, verb, r.folder, r.name} {
		texts[i] = C.CString(text)
		defer C.free(unsafe.Pointer(texts[i]))
	}
	chosen := C.ask(texts[0], action, texts[1], texts[2], texts[3])
	defer C.g_free(C.gpointer(chosen))
	return C.GoString(chosen), nil
}
