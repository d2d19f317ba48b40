// SPDX-License-Identifier: GPL-2.0-only
/*
 * Process 1 of the guest, or a service under systemd. It has the board set up, runs
 * COMMAND, lets the driver settle and sends the results, passing output and snapshots
 * to the host all the while.
 */
#include <err.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/klog.h>
#include <sys/reboot.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "guest.h"

#define PIPE_SIZE 65536
#define WATCH_US 250000
#define KLOG_READ_ALL 3
#define KLOG_SIZE 10
#define SIGNALLED 128

/* Our end and COMMAND's, of a pipe or a terminal. */
static int output[2];
static int snapshots;
static int signals;
static pid_t watcher;
static int command_status;

static bool job_has(const char *name)
{
	return !access(text(JOB_DIR "/%s", name), F_OK);
}

/* Takes all that a pipe or a terminal can hold, and no more, as a writer may never stop. */
static void pass_output(void)
{
	struct pollfd event = { .fd = output[0], .events = POLLIN };
	static char buffer[PIPE_SIZE];
	ssize_t length;

	for (size_t total = 0; total < PIPE_SIZE && poll(&event, 1, 0) > 0; total += length) {
		length = read(output[0], buffer, sizeof(buffer));
		if (length <= 0)
			break;
		send_output(buffer, length);
	}
}

static void pass_snapshots(void)
{
	[[gnu::aligned(8)]] char events[4 * (sizeof(struct inotify_event) + NAME_MAX + 1)];
	const struct inotify_event *event;
	ssize_t length = read(snapshots, events, sizeof(events));

	for (ssize_t at = 0; at < length; at += sizeof(*event) + event->len) {
		event = (const struct inotify_event *)(events + at);
		if (event->len && !(event->mask & IN_ISDIR))
			send_file(event->name);
	}
}

/* As fork(); the child is apart from us, and writes to @out and @errors. */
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
	if (isatty(out) && out == output[1]) {
		/* The session stays ours: its end would hang up on all that COMMAND has left. */
		signal(SIGTTOU, SIG_IGN);
		setpgid(0, 0);
		tcsetpgrp(out, getpid());
		signal(SIGTTOU, SIG_DFL);
		dup2(out, STDIN_FILENO);
	} else {
		setsid();
	}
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
static void finish(void)
{
	if (watcher) {
		kill(watcher, SIGKILL);
		waitpid(watcher, NULL, 0);
	}
	board_save();
	save_kernel_log();
	pass_output();
	send_all_files();
	send_text(".status", text("%d", command_status));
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
		{ .fd = output[0], .events = POLLIN },
		{ .fd = snapshots, .events = POLLIN },
		{ .fd = signals, .events = POLLIN },
	};
	struct signalfd_siginfo signal;
	int status;
	pid_t pid;

	for (;;) {
		poll(events, ARRAY_SIZE(events), -1);
		pass_output();
		pass_snapshots();

		while (read(signals, &signal, sizeof(signal)) > 0) {
			/* From the board, once the drivers have shut down. */
			if (signal.ssi_signo == SIGPWR)
				finish();
			if (signal.ssi_signo == SIGCHLD || getpid() != 1)
				continue;
			shut_down(signal.ssi_signo == SIGTERM ? RB_AUTOBOOT : RB_POWER_OFF);
			child = 0;
		}
		while ((pid = waitpid(-1, &status, WNOHANG)) > 0) {
			if (pid == watcher)
				watcher = 0;
			if (pid == child)
				return shell_status(status);
		}
	}
}

static bool was_killed(int status)
{
	return status == SIGNALLED + SIGTERM || status == SIGNALLED + SIGKILL;
}

/* What a step of our own prints is kept, as the run's error, only if it fails. */
static bool run_step(char *const argv[])
{
	int fd = create_file(RUN_DIR "/step");
	int status = wait_for(start_program(argv, fd, fd));

	close(fd);
	/* A unit may power off before the boot has finished, and systemd then kills the step. */
	if (was_killed(status) && getpid() != 1)
		wait_for(0);
	if (status)
		rename(RUN_DIR "/step", OUT_DIR "/error");
	return !status;
}

static void start_watcher(void)
{
	watcher = start(STDOUT_FILENO, STDERR_FILENO);
	if (watcher)
		return;

	/* A port that we held could not be opened anew. */
	closefrom(STDERR_FILENO + 1);
	while (!ports_mutings()) {
		board_save_new_glass();
		usleep(WATCH_US);
	}
	_exit(EXIT_SUCCESS);
}

static int run_command(void)
{
	static char command[128 * 1024];
	char *const argv[] = { "sh", "-c", command, NULL };
	int status;

	if (!read_text(JOB_DIR "/command", command, sizeof(command)) || chdir("/work"))
		err(EXIT_FAILURE, "the job is incomplete");
	if (job_has("watch"))
		start_watcher();
	send_text(".command", "runs");
	status = wait_for(start_program(argv, output[1], output[1]));
	pass_output();
	send_text(".command", "ended");
	return status;
}

static void settle_slot(int slot)
{
	char *const argv[] = { "simctl", "-p", text("%d", slot), "settle", NULL };

	if (!access(text(DEVICE_DIR "/sync", slot), F_OK))
		run_step(argv);
	else
		board_set(slot, "step", "finish");
}

/* The job's file has "ROWS COLUMNS TERM". */
static void open_terminal(void)
{
	struct winsize size = { };
	char line[128], name[64];

	if (!read_text(JOB_DIR "/terminal", line, sizeof(line)) ||
	    sscanf(line, "%hu %hu %63s", &size.ws_row, &size.ws_col, name) != 3 ||
	    openpty(&output[0], &output[1], NULL, NULL, &size))
		err(EXIT_FAILURE, "cannot make a terminal");

	fcntl(output[0], F_SETFD, FD_CLOEXEC);
	fcntl(output[1], F_SETFD, FD_CLOEXEC);
	setsid();
	ioctl(output[1], TIOCSCTTY, 0);
	/* Most terminals that the guest has not heard of are like this one. */
	setenv("TERM", access(text("/lib/terminfo/%c/%s", *name, name), F_OK) ? "xterm" : name,
	       true);
	ports_type_into(output[0]);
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

	snapshots = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
	if (signals < 0 || inotify_add_watch(snapshots, OUT_DIR, IN_MOVED_TO) < 0)
		err(EXIT_FAILURE, "cannot start");
	ports_open();

	/* Unlike the port, a pipe can be opened again as /dev/stdout. */
	if (job_has("terminal"))
		open_terminal();
	else if (pipe2(output, O_CLOEXEC))
		err(EXIT_FAILURE, "pipe");
}

static void set_environment(void)
{
	static char boot[16];

	read_text(JOB_DIR "/boot", boot, sizeof(boot));
	setenv("SIM_BOOT", boot, true);
	setenv("SIM_OUT", OUT_DIR, true);
	setenv("HOME", "/root", true);
	setenv("TERM", "linux", true);
	setenv("PATH", "/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin", true);
	setenv("XDG_RUNTIME_DIR", "/run/user/0", true);
	mkdir("/run/user", 0755);
	mkdir("/run/user/0", 0700);
	mkdir(RUN_DIR, 0755);
	mkdir(OUT_DIR, 0755);
}

/* systemctl returns before the machine has ended, and the board then calls for the results. */
static void follow_shutdown(void)
{
	char *const argv[] = {
		"sh", "-c", "systemctl is-system-running | grep -qE 'starting|running|degraded'",
		NULL,
	};

	if (wait_for(start_program(argv, STDOUT_FILENO, STDERR_FILENO)))
		wait_for(0);
}

int main(void)
{
	bool systemd = getpid() != 1;
	char *const setup[] = { LIB_DIR "/setup", systemd ? "systemd" : "alone", NULL };
	char *const restart[] = { "systemctl", "reboot", NULL };
	int status;

	set_environment();
	open_channels();
	if (!run_step(setup)) {
		command_status = EXIT_FAILURE;
		finish();
	}

	if (systemd)
		follow_shutdown();
	status = run_command();
	/* A shutdown kills COMMAND, which is no failure of its own. */
	command_status = was_killed(status) ? 0 : status;
	if (systemd)
		follow_shutdown();
	command_status = status;
	for (int slot = 0; slot < SLOTS; slot++)
		settle_slot(slot);
	if (job_has("reboot") && !command_status && run_step(restart))
		wait_for(0);
	finish();
}
