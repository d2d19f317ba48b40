// SPDX-License-Identifier: GPL-2.0-only
/* Finding the programs that have a panel's nodes open. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "holders.h"

static void add_holders(char **list, const char *node)
{
	glob_t links;
	int last = 0;

	if (glob("/proc/[0-9]*/fd/*", 0, NULL, &links))
		return;

	for (size_t i = 0; i < links.gl_pathc; i++) {
		char target[LINE_SIZE] = "", name[LINE_SIZE];
		int pid = atoi(links.gl_pathv[i] + strlen("/proc/"));

		if (pid == last || readlink(links.gl_pathv[i], target, sizeof(target) - 1) < 0 ||
		    strcmp(target, node))
			continue;
		read_line(format("/proc/%d", pid), "comm", name);
		append(list, ", ", format("%s (pid %d) has %s open", name, pid, node));
		last = pid;
	}
	globfree(&links);
}

/* Returns a clause such as "fbi (pid 412) has /dev/fb0 open". */
char *describe_holders(const struct panel *panel)
{
	char *list = NULL, *nodes = format("/dev/dri/%s", panel->card);

	add_holders(&list, nodes);
	if (panel->fb) {
		char *fb = format("/dev/%s", panel->fb);

		add_holders(&list, fb);
		append(&nodes, " or ", fb);
	}

	return list ?: format("a program has %s open%s", nodes,
			      geteuid() ? " (with sudo, this names it)" : "");
}
