package safefile

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

func TestTheLockIsAskedForAsNFSWantsIt(t *testing.T) {
	asked := 0
	nfs := func(f *os.File) (bool, error) {
		asked++
		if flags, _ := unix.FcntlInt(f.Fd(), unix.F_GETFL, 0); flags&unix.O_ACCMODE == unix.O_RDONLY {
			t.Errorf("%s is not open for writing", f.Name())
		}
		return tryLock(f)
	}
	path := fileOf(t, "")
	h, err := hold(path, nfs, patiently)
	must(t, err)
	h.Release()
	_, unlock, err := openLocked(path, nfs, patiently, func() (*os.File, error) { return openShared(path) })
	must(t, err)
	unlock()
	if asked != 2 {
		t.Errorf("the lock was asked for %d times", asked)
	}
}

func TestASaveKeepsAttributesAndGainsNone(t *testing.T) {
	// An access list that lets user 65534 write.
	const list = "\x02\x00\x00\x00" + "\x01\x00\x06\x00\xff\xff\xff\xff" + "\x02\x00\x06\x00\xfe\xff\x00\x00" +
		"\x04\x00\x00\x00\xff\xff\xff\xff" + "\x10\x00\x06\x00\xff\xff\xff\xff" + "\x20\x00\x00\x00\xff\xff\xff\xff"
	for _, names := range [][]string{{"system.posix_acl_access", "user.note"}, nil} {
		path := fileOf(t, "old")
		err := unix.Setxattr(filepath.Dir(path), "system.posix_acl_default", []byte(list), 0)
		for _, name := range names {
			err = errors.Join(err, unix.Setxattr(path, name, []byte(list), 0))
		}
		if errors.Is(err, unix.ENOTSUP) {
			t.Skip("this file system has no attributes")
		}
		must(t, errors.Join(err, Write(path, []byte("new"))))
		holds(t, path, "new")
		f, err := os.Open(path)
		must(t, err)
		got := attributes(f)
		delete(got, "security.selinux")
		for _, name := range names {
			if string(got[name]) != list {
				t.Errorf("%s was lost", name)
			}
		}
		must(t, f.Close())
		if len(got) != len(names) {
			t.Errorf("the file has the attributes %q", got)
		}
	}
}

func TestANamedDescriptorIsWrittenToAndNotReplaced(t *testing.T) {
	path := fileOf(t, "")
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	must(t, err)
	link := filepath.Join(t.TempDir(), "stdout")
	must(t, os.Symlink(fmt.Sprint("/proc/self/fd/", f.Fd()), link))
	for _, name := range []string{link, fmt.Sprint("/dev/fd/", f.Fd())} {
		_, err = f.WriteString("(")
		must(t, err)
		out, err := Create(name)
		must(t, err)
		_, err = out.Write([]byte("x"))
		must(t, errors.Join(err, out.Close()))
	}
	must(t, f.Close())
	holds(t, path, "(x(x")
}

func TestAServersLockOnTheBytesIsSeen(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	server, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	windowsLock := unix.Flock_t{Type: unix.F_WRLCK, Start: 1 << 62, Len: 1}
	if err := unix.FcntlFlock(server.Fd(), unix.F_OFD_SETLK, &windowsLock); err != nil {
		t.Fatal(err)
	}
	for _, want := range []bool{false, true} {
		f, _ := os.OpenFile(path, os.O_RDWR, 0)
		if got, err := tryLock(f); got != want || err != nil {
			t.Errorf("the lock was had: %v, %v; want %v", got, err, want)
		}
		_, _ = f.Close(), server.Close()
	}
}
