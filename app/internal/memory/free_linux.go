package memory

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"

	"golang.org/x/sys/unix"
)

func free() int64 {
	addressSpace := unix.Rlimit{Cur: math.MaxInt64}
	_ = unix.Getrlimit(unix.RLIMIT_AS, &addressSpace) // on failure there is no limit to heed
	return freeIn(os.DirFS("/"), int64(min(addressSpace.Cur, math.MaxInt64)))
}

// freeIn returns the least of what the machine has available, and what is left of
// the address space and of the limit of each control group that the process is in,
// which is how containers and job schedulers cap memory.
func freeIn(root fs.FS, addressSpace int64) int64 {
	read := func(name string) string {
		data, _ := fs.ReadFile(root, name) // a missing file sets no limit
		return string(data)
	}
	least, status := kibibytes(read("proc/meminfo"), "MemAvailable:"), read("proc/self/status")
	lower := func(limit int64) {
		if limit > 0 && (least == 0 || limit < least) {
			least = limit
		}
	}
	if addressSpace < math.MaxInt64 {
		lower(addressSpace - kibibytes(status, "VmSize:"))
	}
	for line := range strings.Lines(read("proc/self/cgroup")) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(rest, ":")
		file := map[string]string{"": "memory.max", "memory": "memory.limit_in_bytes"}[controller]
		for group = path.Join("/", group); file != ""; group = path.Dir(group) {
			limit, _ := strconv.ParseInt(strings.TrimSpace(read(path.Join("sys/fs/cgroup", controller, group, file))), 10, 64)
			if limit > 0 {
				// The group's cache of files gives way, so only its programs' own memory counts.
				stat := read(path.Join("sys/fs/cgroup", controller, group, "memory.stat"))
				used := max(kibibytes(status, "VmRSS:"), field("\n"+stat, "\nanon "), field(stat, "\ntotal_rss "))
				lower(max(limit-used, 1<<10))
			}
			if group == "/" {
				break
			}
		}
	}
	return least
}

// kibibytes returns, in bytes, the value of a line such as "VmSize: 1024 kB".
func kibibytes(text, key string) int64 { return field(text, key) << 10 }

// field returns the number that follows a key, or 0.
func field(text, key string) (value int64) {
	_, rest, _ := strings.Cut(text, key)
	_, _ = fmt.Sscan(rest, &value)
	return value
}
