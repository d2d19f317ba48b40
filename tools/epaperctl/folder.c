// SPDX-License-Identifier: GPL-2.0-only
/*
 * The place in a folder is the name of the last file that was tried, so files may come and go.
 * It is stored before that file is read. A picture that hangs the decoder, or whose refresh drains
 * the battery, is then behind us at the next run; the price is that a power cut may skip one.
 */
#include <dirent.h>
#include <err.h>
#include <fcntl.h>
#include <inttypes.h>
#include <pwd.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "durable.h"
#include "folder.h"

#define FNV_BASIS 0xcbf29ce484222325
#define FNV_PRIME 0x100000001b3

/**
 * struct folder - a folder of pictures, as one panel goes through it
 * @names: of its files, in order
 * @count: of @names
 * @state: the directory that keeps places
 * @place: the name of this one's file in @state
 */
struct folder {
	char **names;
	size_t count;
	char *state;
	char *place;
};

bool is_folder(const char *path)
{
	struct stat status;

	return strcmp(path, "-") && !stat(path, &status) && S_ISDIR(status.st_mode);
}

static void list_files(struct folder *folder, const char *path)
{
	struct dirent **entries;
	int count = scandir(path, &entries, NULL, versionsort);

	if (count < 0)
		err(EXIT_FAILURE, "%s", path);

	folder->names = must(calloc(count + 1, sizeof(*folder->names)));
	for (int i = 0; i < count; i++) {
		char *name = entries[i]->d_name, *file = format("%s/%s", path, name);
		struct stat status;

		/* A broken link stays in the list, so that it gets its message. */
		if (*name != '.' && (entries[i]->d_type == DT_REG || stat(file, &status) ||
				     S_ISREG(status.st_mode)))
			folder->names[folder->count++] = name;
		free(file);
	}
	free(entries);
}

/* Returns NULL unless the variable holds an absolute path. */
static const char *path_from(const char *variable)
{
	const char *path = getenv(variable);

	return path && *path == '/' ? path : NULL;
}

static char *state_directory(void)
{
	const char *of_unit = path_from("STATE_DIRECTORY"), *home = path_from("HOME");
	const struct passwd *user;

	/* systemd puts colons between a unit's directories. */
	if (of_unit)
		return format("%.*s", (int)strcspn(of_unit, ":"), of_unit);
	if (!geteuid())
		return format("%s/var/lib/epaperctl", system_root());
	if (path_from("XDG_STATE_HOME"))
		return format("%s/epaperctl", path_from("XDG_STATE_HOME"));

	user = home ? NULL : getpwuid(geteuid());

	return format("%s/.local/state/epaperctl", user ? user->pw_dir : home ?: "");
}

/* A path may be too long for a file's name, so its FNV-1a hash stands for it. */
static char *place_name(const char *path, const char *spi)
{
	char *real = realpath(path, NULL);
	uint64_t hash = FNV_BASIS;

	if (!real)
		err(EXIT_FAILURE, "%s", path);
	for (const char *c = real; *c; c++)
		hash = (hash ^ (unsigned char)*c) * FNV_PRIME;
	free(real);

	return format("place-%s-%016" PRIx64, spi, hash);
}

/* Moves the place on by one file, and returns that file's index. */
static size_t advance(const struct folder *folder)
{
	int state = durable_open_folder(folder->state), ret;
	int fd = openat(state, folder->place, O_RDONLY | O_CLOEXEC);
	char last[NAME_MAX + 1] = "";
	size_t next = 0;

	if (fd >= 0) {
		(void)!read(fd, last, NAME_MAX);
		close(fd);
	}
	while (next < folder->count && strverscmp(folder->names[next], last) <= 0)
		next++;
	next %= folder->count;

	ret = durable_write(state, folder->place, folder->names[next]);
	if (state >= 0)
		close(state);
	if (!ret)
		return next;

	/* A frame with a full or read-only card should still change its picture. */
	warnx("cannot keep the place in %s (%s), so the picture is random; see STATE_DIRECTORY",
	      folder->state, strerror(-ret));

	return arc4random_uniform(folder->count);
}

/* advance() has already warned if the place cannot be kept. */
static void move_to(const struct folder *folder, const char *name)
{
	int state = durable_open_folder(folder->state);

	durable_write(state, folder->place, name);
	if (state >= 0)
		close(state);
}

/* picture_frame() exits with the cause if a file is bad, so it gets a process of its own. */
static bool try_file(const char *file, const struct layout *layout, void *frame, size_t size)
{
	pid_t child;
	int status;

	signal(SIGCHLD, SIG_DFL);
	child = fork();
	if (!child) {
		prctl(PR_SET_PDEATHSIG, SIGKILL);
		memcpy(frame, picture_frame(file, layout), size);
		_exit(EXIT_SUCCESS);
	}
	if (child < 0 || waitpid(child, &status, 0) < 0)
		err(EXIT_FAILURE, "cannot start the decoder");

	return !status;
}

/* As picture_frame(), for the next good picture in the folder @path. Each @spi has its place. */
const unsigned char *folder_next_frame(const char *path, const char *spi,
				       const struct layout *layout)
{
	struct folder folder = { .state = state_directory(), .place = place_name(path, spi) };
	size_t size = (size_t)layout->panel.width * layout->panel.height * RGB, first;
	void *frame = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	const char *slash = path[strlen(path) - 1] == '/' ? "" : "/";

	must(frame == MAP_FAILED ? NULL : frame);
	list_files(&folder, path);
	if (!folder.count)
		errx(EXIT_FAILURE, "%s has no pictures; hidden files and subfolders do not count",
		     path);

	first = advance(&folder);
	for (size_t tried = 0; tried < folder.count; tried++) {
		const char *name = folder.names[(first + tried) % folder.count];

		if (tried)
			move_to(&folder, name);
		if (try_file(format("%s%s%s", path, slash, name), layout, frame, size))
			return frame;
		warnx("skipping %s", name);
	}

	errx(EXIT_FAILURE, "no file in %s is a picture that can be shown", path);
}
