// SPDX-License-Identifier: GPL-2.0-only
/*
 * Process 1 of the guest. It has the board set up, runs COMMAND, lets the driver
 * settle and sends the results, passing output to the host all the while.
 */
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/reboot.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include "guest.h"

#define OUTPUT_PORT "/dev/vport*p1"
#define RESULTS_PORT "/dev/vport*p2"
#define PORT_DRIVER "/sys/bus/virtio/drivers/virtio_console"
#define PORT_TRIES 3000
#define PORT_POLL_US 10000
#define PIPE_SIZE 65536
#define KLOG_READ_ALL 3
#define KLOG_SIZE 10
#define SIGNALLED 128

static int output_pipe[2];
static int output_port;
static int signals;

/* The ports appear some time after their driver has loaded, and open a little later still. */
static int open_port(const char *pattern)
{
	for (int tries = 0; tries < PORT_TRIES; tries++) {
		glob_t found;
		int fd = -1;

		if (!glob(pattern, 0, NULL, &found))
			fd = open(found.gl_pathv[0], O_WRONLY | O_CLOEXEC);
		if (fd >= 0)
			return fd;
		usleep(PORT_POLL_US);
	}
	errx(EXIT_FAILURE, "cannot open %s", pattern);
}

static void tell_port_driver(const char *file, const char *device)
{
	int fd = create_file(text(PORT_DRIVER "/%s", file));

	dprintf(fd, "%s", device);
	close(fd);
}

/* On Linux 7.3 the ports stay mute after a suspend, until their device is bound anew. */
static void revive_ports(void)
{
	static long suspends;
	char count[32];
	glob_t found;

	if (!read_text("/sys/power/suspend_stats/success", count, sizeof(count)) ||
	    atol(count) == suspends || glob(PORT_DRIVER "/virtio*", 0, NULL, &found))
		return;

	suspends = atol(count);
	close(output_port);
	tell_port_driver("unbind", basename(found.gl_pathv[0]));
	tell_port_driver("bind", basename(found.gl_pathv[0]));
	output_port = open_port(OUTPUT_PORT);
}

static void pass_output(void)
{
	static char buffer[PIPE_SIZE];
	ssize_t length = read(output_pipe[0], buffer, sizeof(buffer));

	revive_ports();
	for (ssize_t sent = 0, count; sent < length; sent += count) {
		count = write(output_port, buffer + sent, length - sent);
		if (count < 0)
			err(EXIT_FAILURE, "cannot reach the host");
	}
}

/* As fork(); the child has a session of its own and writes to @out and @errors. */
static pid_t start(int out, int errors)
{
	pid_t pid = fork();
	sigset_t none;

	if (pid < 0)
		err(EXIT_FAILURE, "fork");
	if (pid)
		return pid;

	sigemptyset(&none);
	sigprocmask(SIG_SETMASK, &none, NULL);
	setsid();
	dup2(out, STDOUT_FILENO);
	dup2(errors, STDERR_FILENO);
	return 0;
}

static pid_t start_program(char *const argv[], int out, int errors)
{
	pid_t pid = start(out, errors);

	if (pid)
		return pid;
	execvp(argv[0], argv);
	err(EXIT_FAILURE, "%s", argv[0]);
}

static void save_kernel_log(void)
{
	int size = klogctl(KLOG_SIZE, NULL, 0);
	FILE *file = fopen(OUT_DIR "/dmesg", "we");
	char *log = calloc(size + 1, 1);

	if (!file || !log || klogctl(KLOG_READ_ALL, log, size) < 0)
		err(EXIT_FAILURE, "cannot save the kernel log");

	/* Each line begins with "<LEVEL>". */
	for (char *line = strtok(log, "\n"); line; line = strtok(NULL, "\n"))
		fprintf(file, "%s\n", *line == '<' ? line + strcspn(line, ">") + 1 : line);
	fclose(file);
}

/* Sends the results and ends the machine. */
static void finish(int status)
{
	char *const tar[] = { "busybox", "tar", "-C", OUT_DIR, "-cf", "-", ".", NULL };

	board_save();
	save_kernel_log();
	dprintf(create_file(OUT_DIR "/status"), "%d\n", status);
	pass_output();
	waitpid(start_program(tar, open_port(RESULTS_PORT), STDERR_FILENO), NULL, 0);
	board_set(0, "step", "exit");
	exit(EXIT_FAILURE);
}

/* Without -f, busybox's reboot, poweroff and halt only signal process 1. */
static void shut_down(int how)
{
	if (!start(STDOUT_FILENO, STDERR_FILENO))
		_exit(reboot(how));
}

static int shell_status(int status)
{
	return WIFEXITED(status) ? WEXITSTATUS(status) : SIGNALLED + WTERMSIG(status);
}

/* Returns a child's exit status; never, once a shutdown has begun. */
static int wait_for(pid_t child)
{
	struct pollfd events[] = {
		{ .fd = output_pipe[0], .events = POLLIN },
		{ .fd = signals, .events = POLLIN },
	};
	struct signalfd_siginfo signal;
	int status;
	pid_t pid;

	for (;;) {
		poll(events, ARRAY_SIZE(events), -1);
		pass_output();

		while (read(signals, &signal, sizeof(signal)) > 0) {
			/* From the board, once the drivers have shut down. */
			if (signal.ssi_signo == SIGPWR)
				finish(EXIT_SUCCESS);
			if (signal.ssi_signo == SIGCHLD)
				continue;
			shut_down(signal.ssi_signo == SIGTERM ? RB_AUTOBOOT : RB_POWER_OFF);
			child = 0;
		}
		while ((pid = waitpid(-1, &status, WNOHANG)) > 0)
			if (pid == child)
				return shell_status(status);
	}
}

/* What a step of our own prints is kept, as the run's error, only if it fails. */
static bool run_step(char *const argv[])
{
	int fd = create_file(OUT_DIR "/../step");
	int status = wait_for(start_program(argv, fd, fd));

	close(fd);
	if (status)
		rename(OUT_DIR "/../step", OUT_DIR "/error");
	return !status;
}

static int run_command(void)
{
	static char command[128 * 1024];
	char *const argv[] = { "sh", "-c", command, NULL };

	if (!read_text("/job/command", command, sizeof(command)) || chdir("/work"))
		err(EXIT_FAILURE, "the job is incomplete");
	return wait_for(start_program(argv, output_pipe[1], output_pipe[1]));
}

static void settle_slot(int slot)
{
	char *const argv[] = { "simctl", "-p", text("%d", slot), "settle", NULL };

	if (!access(text(DEVICE_DIR "/sync", slot), F_OK))
		run_step(argv);
	else
		board_set(slot, "step", "finish");
}

static void open_channels(void)
{
	static const int numbers[] = { SIGCHLD, SIGPWR, SIGTERM, SIGUSR1, SIGUSR2 };
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaddset(&set, numbers[i]);
	sigprocmask(SIG_BLOCK, &set, NULL);
	signals = signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK);

	/* Unlike the port, a pipe can be opened again as /dev/stdout. */
	if (signals < 0 || pipe2(output_pipe, O_CLOEXEC) ||
	    fcntl(output_pipe[0], F_SETFL, O_NONBLOCK))
		err(EXIT_FAILURE, "cannot start");
	output_port = open_port(OUTPUT_PORT);
}

int main(void)
{
	char *const setup[] = { LIB_DIR "/setup", NULL };
	int status;

	open_channels();
	if (!run_step(setup))
		finish(EXIT_FAILURE);

	status = run_command();
	for (int slot = 0; slot < SLOTS; slot++)
		settle_slot(slot);
	finish(status);
}
