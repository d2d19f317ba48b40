// SPDX-License-Identifier: GPL-2.0-only
/* The cases of a chip that takes packets, and has partial refreshes with greys. */

#include <epaper/packets.h>

#include "cases.h"

#define MOST_PARAMETERS 7

static bool passes(u16 command, u16 first, size_t count)
{
	u16 words[1 + MOST_PARAMETERS] = { command, first };
	unsigned int before = wires.messages;
	struct epaper_bus *bus = &host->bus;

	bus->error = 0;
	epaper_packet_command(bus, (struct epaper_command){ words, 1 + count });
	if (bus->error != -EPERM)
		return true;
	epaper_packet_send(bus, 1);
	expect(wires.messages == before, "command %04x was refused, but something was sent",
	       command);

	return false;
}

/* Prints all that the bus lets pass, as COMMAND/PARAMETERS, with :FIRST unless that is free. */
void packet_guard(char **arguments)
{
	unsigned int command, count, first;

	host_plug(host, &subject, NULL, NULL);
	wires.quiet = true;
	for (command = 0; command <= U16_MAX; command++) {
		for (count = 0; count <= MOST_PARAMETERS; count++) {
			if (passes(command, U16_MAX, count)) {
				printf("%x/%u ", command, count);
				continue;
			}
			for (first = 0; first < (command < 0x50 ? 0x2000 : 3); first++)
				if (passes(command, first, count))
					printf("%x/%u:%x ", command, count, first);
		}
	}
	expect(!wires.burnt, "a command reached the flash");
}

/* A fault, at the start or after a good refresh, gives an error with the words, and no harm. */
void packet_fault(char **arguments)
{
	host_plug(host, &subject, NULL, NULL);
	if (!strcmp(arguments[0], "later"))
		show_all(EPAPER_MODE_FULL);
	wires_set("fault", arguments[1]);
	host_paint_all(host, EPAPER_MODE_FULL);
	expect(host_refresh(host, EPAPER_MODE_FULL), "%s went unnoticed", arguments[1]);
	expect(strstr(host->cause, arguments[2]), "the error is: %s", host->cause);
	wires_set("fault", "none");
	show_all(EPAPER_MODE_FULL);
	host_unplug(host);
}

/* The argument is another board, which is named and not driven. */
void other_board(char **arguments)
{
	subject.glass = sim_panel_find(arguments[0]);
	host_plug(host, &subject, NULL, NULL);
	expect(host_refresh(host, EPAPER_MODE_FULL) && strstr(host->cause, arguments[0]),
	       "the error is: %s", host->cause);
	expect(!wires_stats().full_refreshes && !wires_stats().violations, "it was driven");
}

static void report_change(struct epaper_rect rect, bool solid)
{
	struct sim_stats before = wires_stats();
	int waveform;

	host->solid = solid;
	show_change(rect);
	for (waveform = 0; waveform < SIM_WAVEFORM_COUNT; waveform++)
		if (wires_stats().waveforms[waveform] != before.waveforms[waveform])
			printf("%s ", sim_waveform_name(waveform));
}

/* Prints the waveforms of: text over greys, text over text, grey text, a picture, a clean-up. */
void each_drive(char **arguments)
{
	const struct epaper_rect word = { 64, 32, 160, 48 };
	unsigned int resets;

	host_plug(host, &subject, NULL, NULL);
	show_all(EPAPER_MODE_FULL);
	resets = wires_stats().resets;
	report_change(word, true);
	rest(true);
	report_change(word, true);
	report_change(word, false);
	report_change((struct epaper_rect){ 200, 100, 400, 300 }, false);
	host->worn = word;
	report_change(word, true);
	expect(wires_stats().resets == resets, "it was reset again");
}
