// SPDX-License-Identifier: GPL-2.0-only
/*
 * A child process decodes the picture, and is ended if it takes more memory than is free. So a
 * library that needs too much, or crashes, costs one clear message, and no other program its life.
 */
#include "load.h"

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define MAX_MEGABYTES 800
#define KIB 1024
#define WATCH_NS 10000000

/**
 * struct outcome - what the child leaves for its parent
 * @refusal: why there is no frame; "" if it could not tell, or ran out of memory
 * @rgb: the frame
 */
struct outcome {
	char refusal[1024];
	unsigned char rgb[];
};

static struct outcome *outcome;

void refuse(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(outcome->refusal, sizeof(outcome->refusal), fmt, args);
	va_end(args);
	_exit(EXIT_FAILURE);
}

/* Takes a library's message, of which the first line has the cause. */
void refuse_damaged(const struct load *load, const char *why)
{
	if (errno == ENOMEM || strcasestr(why, "out of memory") ||
	    strcasestr(why, "insufficient memory"))
		_exit(EXIT_FAILURE);

	refuse("cannot read %s as %s: %.*s", load->name, load->format->name,
	       (int)strcspn(why, "\n"), why);
}

/* Returns the bytes that a line of a file in /proc gives in kB, or 0. */
static guint64 proc_bytes(const char *root, const char *file, const char *key)
{
	g_autofree char *path = format("%s/proc/%s", root, file);
	g_autofree char *text = NULL;
	const char *line;

	if (!g_file_get_contents(path, &text, NULL, NULL))
		return 0;
	line = strstr(text, key);

	return line ? strtoull(line + strlen(key), NULL, 10) * KIB : 0;
}

/* Returns 0 where that is not known. */
static guint64 free_memory(void)
{
	return proc_bytes(system_root(), "meminfo", "MemAvailable:");
}

static G_GNUC_NORETURN void exit_short_of_memory(const struct load *load, guint64 room)
{
	g_autofree char *figure = room ? format(" (%d MB are free)", (int)(room / MEGA)) : NULL;

	errx(EXIT_FAILURE, "not enough memory to read %s as %s%s; make a smaller copy elsewhere",
	     load->name, load->format->name, figure ?: "");
}

static void check_length(const struct load *load, guint64 length)
{
	if (length > MAX_MEGABYTES * MEGA)
		errx(EXIT_FAILURE, "%s is too large: the limit is %d MB", load->name,
		     MAX_MEGABYTES);
}

/* Returns a file in memory with all of a stream, whose start is in @chunk. */
static int spool(const struct load *load, const char *path, struct bytes *chunk)
{
	int fd = memfd_create("picture", MFD_CLOEXEC);
	guint64 length = 0, room = free_memory();

	while (chunk->size) {
		length += chunk->size;
		check_length(load, length);
		if (room && length > room)
			exit_short_of_memory(load, room);
		if (fd < 0 || write(fd, chunk->data, chunk->size) != (ssize_t)chunk->size)
			err(EXIT_FAILURE, "cannot keep a copy of %s", load->name);
		chunk->size = 0;
		read_input(load->fd, path, chunk, 0);
	}

	return fd;
}

static void open_picture(struct load *load, const char *path)
{
	struct bytes head = {};
	struct stat status;

	load->fd = open_input(path);
	read_input(load->fd, path, &head, FORMAT_HEAD);
	if (!head.size)
		errx(EXIT_FAILURE, "%s is empty", load->name);
	load->format = format_of(&head);
	if (!load->format)
		errx(EXIT_FAILURE, "%s is not a picture in " FORMAT_NAMES " format", load->name);

	if (fstat(load->fd, &status) || !S_ISREG(status.st_mode) ||
	    lseek(load->fd, 0, SEEK_CUR) != (off_t)head.size)
		load->fd = spool(load, path, &head);
	free(head.data);

	if (fstat(load->fd, &status) || lseek(load->fd, 0, SEEK_SET))
		err(EXIT_FAILURE, "%s", load->name);
	check_length(load, status.st_size);
	load->file.size = status.st_size;
	load->file.data = mmap(NULL, load->file.size, PROT_READ, MAP_PRIVATE, load->fd, 0);
	if (load->file.data == MAP_FAILED)
		err(EXIT_FAILURE, "%s", load->name);
}

static GdkPixbuf *decode(struct load *load)
{
	const struct picture_format *format = load->format;
	struct hints hints = {};

	if (format->is_whole && !format->is_whole(load->file.data, load->file.size))
		refuse("%s is truncated: the %s data end early, after %zu bytes", load->name,
		       format->name, load->file.size);
	if (format->read_hints)
		format->read_hints(load->file.data, load->file.size, &hints);
	load->orientation = hints.orientation;
	load->primaries = hints.primaries;
	madvise(load->file.data, load->file.size, MADV_DONTNEED);

	if (format->pixbuf && !(hints.pixels > LARGE_PIXELS && have_vips()))
		return decode_with_pixbuf(load);

	return format->vips ? decode_with_vips(load) : decode_with_libjpeg(load);
}

static void compose(struct load *load)
{
	GdkPixbuf *picture = turn(decode(load), load);
	struct size panel = load->layout->panel, size;
	bool has_inks = adopt_palette(picture, load->layout->inks);
	unsigned char *corner;

	picture = fit(picture, load);
	if (!has_inks)
		convert_to_srgb(picture, load);

	size = size_of(picture);
	corner = outcome->rgb + RGB * ((panel.height - size.height) / 2 * panel.width +
				       (panel.width - size.width) / 2);
	memset(outcome->rgb, WHITE, area(panel) * RGB);
	for (int y = 0; y < size.height; y++)
		memcpy(corner + y * panel.width * RGB, row_of(picture, y), size.width * RGB);
}

static void become_decoder(void)
{
	prctl(PR_SET_PDEATHSIG, SIGKILL);
	setrlimit(RLIMIT_CORE, &(struct rlimit){});
	/* Should the kernel have to choose, as in a container with a limit, it takes this one. */
	write_line("/proc/self", "oom_score_adj", "1000");
	/* The libraries warn of much that does not matter. */
	if (!getenv("G_MESSAGES_DEBUG"))
		dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
}

/* Returns the child's status. A resource limit would not do: libheif hangs at one. */
static int watch(pid_t child, guint64 room)
{
	g_autofree char *file = format("%d/status", child);
	pid_t ended;
	int status;

	while (!(ended = waitpid(child, &status, WNOHANG))) {
		if (room && proc_bytes("", file, "RssAnon:") > room)
			kill(child, SIGKILL);
		nanosleep(&(struct timespec){ .tv_nsec = WATCH_NS }, NULL);
	}
	if (ended < 0)
		err(EXIT_FAILURE, "the decoder");

	return status;
}

/* Returns the rows of the panel's pixels, with three bytes each and no padding. */
const unsigned char *picture_frame(const char *path, const struct layout *layout)
{
	struct load load = { .name = input_name(path), .layout = layout };
	guint64 room;
	pid_t child;
	int status;

	open_picture(&load, path);
	room = free_memory();
	outcome = mmap(NULL, sizeof(*outcome) + area(layout->panel) * RGB, PROT_READ | PROT_WRITE,
		       MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	if (outcome == MAP_FAILED)
		exit_short_of_memory(&load, room);

	/* Where the caller ignores it, there would be no status to wait for. */
	signal(SIGCHLD, SIG_DFL);
	child = fork();
	if (!child) {
		become_decoder();
		compose(&load);
		_exit(EXIT_SUCCESS);
	}
	if (child < 0)
		err(EXIT_FAILURE, "cannot start the decoder");

	status = watch(child, room);
	if (!status)
		return outcome->rgb;
	if (*outcome->refusal)
		errx(EXIT_FAILURE, "%s", outcome->refusal);
	if (WIFEXITED(status) || WTERMSIG(status) == SIGKILL)
		exit_short_of_memory(&load, room);
	errx(EXIT_FAILURE,
	     "cannot read %s as %s: it is damaged, or there is not enough memory (%s)",
	     load.name, load.format->name, strsignal(WTERMSIG(status)));
}
