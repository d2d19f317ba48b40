// SPDX-License-Identifier: GPL-2.0-only
/* The cases of uc81xx.py. Where it reads their traffic, the first argument takes that. */

#include "cases.h"

#define BOOSTER_BYTES	4
#define FIRST_WINDOW	0x90
#define LAST_WINDOW	0x92

static FILE *plug_with_log(const char *path)
{
	FILE *log = fopen(path, "w");

	expect(log, "%s cannot be written", path);
	host_plug(host, &subject, NULL, log);

	return log;
}

/* Each mode, under a waveform file. Its entries follow as words such as full=27271817. */
void with_booster(char **arguments)
{
	static u8 values[EPAPER_MODE_COUNT][BOOSTER_BYTES];
	static struct epaper_waveform_file file;
	FILE *log = plug_with_log(*arguments++);
	int mode;

	for (; *arguments; arguments++) {
		struct epaper_bytes value = { values[file.count], BOOSTER_BYTES };
		u8 *byte = values[file.count];
		char name[8];

		expect(sscanf(*arguments, "%7[a-z]=%2hhx%2hhx%2hhx%2hhx", name, byte, byte + 1,
			      byte + 2, byte + 3) == 1 + BOOSTER_BYTES, "%s is bad", *arguments);
		for (mode = 0; mode < EPAPER_MODE_COUNT && strcmp(name, mode_names[mode]); mode++)
			continue;
		expect(mode < EPAPER_MODE_COUNT && has(mode), "the panel has no mode %s", name);
		file.entry[file.count] = (struct epaper_waveform_entry){ mode, -128, 127 };
		file.entry[file.count++].waveform.field[EPAPER_FIELD_BOOSTER] = value;
	}
	host->config.waveforms = &file;
	wires_set("custom-waveform", "1");

	for (mode = EPAPER_MODE_COUNT - 1; mode >= 0; mode--)
		if (has(mode) && mode != EPAPER_MODE_PARTIAL)
			show_all(mode);
	if (has(EPAPER_MODE_PARTIAL)) {
		show_change((struct epaper_rect){ 8, 8, 40, 24 });
		rest(true);
		show_change((struct epaper_rect){ 8, 8, 40, 24 });
	}
	host_unplug(host);
	fclose(log);
}

static void expect_reading(int celsius)
{
	bool was_on = wires_stats().high_voltage;
	int millicelsius = 0;
	char text[8];

	snprintf(text, sizeof(text), "%d", celsius);
	wires_set("temperature", text);
	fprintf(wires.log, "step measure\n");
	expect(host->family->measure(&host->bus, &millicelsius) && !host->bus.error,
	       "the sensor gave nothing: %s", host->bus.cause);
	expect(millicelsius == celsius * 1000, "%d C read as %d", celsius, millicelsius);
	expect(wires_stats().high_voltage == was_on, "a reading switched the high voltage");
}

/* A reading in each state of the chip, after which it must still draw */
void read_sensor(char **arguments)
{
	FILE *log = plug_with_log(arguments[0]);

	expect_reading(38);
	show_all(EPAPER_MODE_FULL);
	expect_reading(12);
	show_change((struct epaper_rect){ 8, 8, 40, 24 });
	expect_reading(25);
	show_change((struct epaper_rect){ 8, 8, 40, 24 });
	rest(true);
	expect_reading(19);
	show_change((struct epaper_rect){ 8, 8, 40, 24 });
	host_unplug(host);
	fclose(log);
}

/* A first refresh, on a board with a stray edge after each register write */
void with_noise(char **arguments)
{
	FILE *log = plug_with_log(arguments[0]);

	wires_set("stray-edges", "1");
	show_all(EPAPER_MODE_FULL);
	host_unplug(host);
	fclose(log);
}

/* A colour chip might end a black and white refresh early too, so its length proves nothing. */
void window_refused(char **arguments)
{
	int command;

	host_plug(host, &subject, NULL, NULL);
	show_all(EPAPER_MODE_FULL);
	expect(epaper_bus_allows_partial(&host->bus), "a partial refresh is not allowed");
	show_change((struct epaper_rect){ 8, 8, 40, 24 });
	for (command = FIRST_WINDOW; command <= LAST_WINDOW; command++) {
		host->bus.error = 0;
		epaper_bus_write(&host->bus, command, EPAPER_NO_DATA);
		expect(host->bus.error == -EPERM, "command %02x passed", command);
	}
}
