// SPDX-License-Identifier: GPL-2.0-only
/* The ways to and from the host: COMMAND's output, the results, and the user's keys. */
#include <err.h>
#include <fcntl.h>
#include <ftw.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "guest.h"

#define OUTPUT_PORT "/dev/vport*p1"
#define RESULTS_PORT "/dev/vport*p2"
#define INPUT_PORT "/dev/vport*p3"
#define PORT_DRIVER "/sys/bus/virtio/drivers/virtio_console"
#define PORT_TRIES 3000
#define PORT_POLL_US 10000
#define FOLDER_DEPTH 16
/* No UTF-8 has this byte. The rows and columns follow it, two bytes each. */
#define NEW_SIZE 0xff

static int output_port;
static int results_port;
static int keyboard = -1;

/* The ports appear some time after their driver has loaded, and open a little later still. */
static int open_port(const char *pattern, int flags)
{
	for (int tries = 0; tries < PORT_TRIES; tries++) {
		glob_t found;
		int fd = -1;

		if (!glob(pattern, 0, NULL, &found))
			fd = open(found.gl_pathv[0], flags | O_CLOEXEC);
		if (fd >= 0)
			return fd;
		usleep(PORT_POLL_US);
	}
	errx(EXIT_FAILURE, "cannot open %s", pattern);
}

void ports_open(void)
{
	output_port = open_port(OUTPUT_PORT, O_WRONLY);
	results_port = open_port(RESULTS_PORT, O_WRONLY);
}

/* A child passes on what the user types, so that a program which does not read stops only it. */
void ports_type_into(int terminal)
{
	unsigned char size[4];
	FILE *port;
	int key;

	keyboard = terminal;
	if (fork())
		return;

	close(output_port);
	close(results_port);
	port = fdopen(open_port(INPUT_PORT, O_RDONLY), "r");
	while ((key = getc(port)) != EOF) {
		if (key != NEW_SIZE)
			dprintf(terminal, "%c", key);
		else if (fread(size, sizeof(size), 1, port))
			ioctl(terminal, TIOCSWINSZ, &(struct winsize){
				.ws_row = size[0] << 8 | size[1], .ws_col = size[2] << 8 | size[3],
			});
	}
	_exit(EXIT_SUCCESS);
}

static void tell_port_driver(const char *file, const char *device)
{
	int fd = create_file(text(PORT_DRIVER "/%s", file));

	dprintf(fd, "%s", device);
	close(fd);
}

/*
 * From Linux 7 on the ports stay mute after a suspend, until their device is bound anew. Another
 * suspend amid that hangs the kernel, so it is done only where and when it must be.
 */
long ports_mutings(void)
{
	char number[32];

	if (!read_text("/proc/sys/kernel/osrelease", number, sizeof(number)) || atoi(number) < 7 ||
	    !read_text("/sys/power/suspend_stats/success", number, sizeof(number)))
		return 0;
	return atol(number);
}

static void revive_ports(void)
{
	static long mutings;
	glob_t found;

	if (ports_mutings() == mutings || glob(PORT_DRIVER "/virtio*", 0, NULL, &found))
		return;

	mutings = ports_mutings();
	close(output_port);
	close(results_port);
	tell_port_driver("unbind", basename(found.gl_pathv[0]));
	tell_port_driver("bind", basename(found.gl_pathv[0]));
	ports_open();
	if (keyboard >= 0)
		ports_type_into(keyboard);
}

static void send_all(int port, const char *bytes, size_t length)
{
	for (ssize_t count; length; bytes += count, length -= count) {
		count = write(port, bytes, length);
		if (count < 0)
			err(EXIT_FAILURE, "cannot reach the host");
	}
}

void send_output(const char *bytes, size_t length)
{
	revive_ports();
	send_all(output_port, bytes, length);
}

/* A result is "SIZE NAME", a zero byte, and its content. */
static void send_bytes(const char *name, const char *bytes, size_t length)
{
	char *header = text("%zu %s", length, name);

	revive_ports();
	send_all(results_port, header, strlen(header) + 1);
	send_all(results_port, bytes, length);
	free(header);
}

void send_text(const char *name, const char *content)
{
	send_bytes(name, content, strlen(content));
}

/* Passes over a file that is gone: it belongs to COMMAND. */
void send_file(const char *name)
{
	char *path = text(OUT_DIR "/%s", name);
	FILE *file = fopen(path, "re");
	struct stat status;
	char *content;

	free(path);
	if (!file)
		return;
	content = fstat(fileno(file), &status) ? NULL : malloc(status.st_size + 1);
	if (!content)
		err(EXIT_FAILURE, "cannot send %s", name);
	send_bytes(name, content, fread(content, 1, status.st_size, file));
	free(content);
	fclose(file);
}

static int send_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
	if (type == FTW_F && S_ISREG(status->st_mode))
		send_file(path + sizeof(OUT_DIR));
	return 0;
}

void send_all_files(void)
{
	if (nftw(OUT_DIR, send_entry, FOLDER_DEPTH, FTW_PHYS))
		err(EXIT_FAILURE, OUT_DIR);
}
