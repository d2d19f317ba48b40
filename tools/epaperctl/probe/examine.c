// SPDX-License-Identifier: GPL-2.0-only
/*
 * After a reset, BUSY rests low on a Solomon chip and high on an UltraChip one. One command that
 * makes the chip busy then proves the other wires.
 *
 * Each command is a bare byte that writes no OTP, flash or RAM and moves no ink, on either family:
 *
 *	code	Solomon					UltraChip
 *	71	none					read the status
 *	04	source voltage; idle without its data	booster on
 *	12	soft reset				refresh; idle with the booster off
 *
 * The colour chips count as UltraChip ones. There 90 and 91 burn the OTP, and 12 must not come.
 *
 * An IT8951 is known before anything is sent: it alone holds BUSY low for two seconds after a
 * reset, and then lets it rise unasked. Its words go out with D/C high, so that any other chip
 * would take them for data, and none for a command.
 */
#include <endian.h>
#include <stdint.h>
#include <unistd.h>

#include "examine.h"

#define UC_POWER_ON	0x04
#define UC_STATUS	0x71
#define SSD_SOFT_RESET	0x12

#define ITE_COMMAND	0x6000
#define ITE_READ	0x1000
#define ITE_RUN		0x0001
#define ITE_DEVICE_INFO	0x0302
#define ITE_MAX_SIDE	2048
#define ITE_RESET_MS	100
#define ITE_BOOT_MIN_MS	500
#define ITE_BOOT_MAX_MS	3000
#define ITE_LOOK_MS	10

/* A longer pulse cuts the power on Waveshare's HATs. */
#define RESET_MS	2
#define RECOVERY_MS	200
#define PULL_MS		5
#define POLL_MS		150
#define ANSWER_MS	300
#define FINISH_MS	2000

#define LOW false
#define HIGH true

static void pause_ms(int ms)
{
	usleep(ms * 1000);
}

static bool send(const struct wires *wires, unsigned char command)
{
	return wires_transfer(wires, &command, NULL, 1);
}

/* Returns whether BUSY moved. */
static bool reset(const struct wires *wires)
{
	bool before = wires_busy(wires);
	bool moved;

	wires_forget_edges(wires);
	wires_set(wires, PIN_RESET, LOW);
	pause_ms(RESET_MS);
	moved = wires_busy(wires) != before;
	wires_set(wires, PIN_RESET, HIGH);
	moved = moved || wires_busy_leaves(wires, before, RECOVERY_MS);
	pause_ms(RECOVERY_MS);

	return moved;
}

static bool is_floating(const struct wires *wires)
{
	bool follows;

	if (wires_busy(wires) == HIGH)
		return false;

	wires_pull_busy(wires, true);
	pause_ms(PULL_MS);
	follows = wires_busy(wires) == HIGH;
	wires_pull_busy(wires, false);
	pause_ms(PULL_MS);

	/* A chip may just have become ready. */
	return follows && wires_busy(wires) == LOW;
}

/* One IL91874 HAT lets go of BUSY only when it is asked for its status. */
static bool ultrachip_becomes_idle(const struct wires *wires, int limit_ms)
{
	bool idle = wires_busy_reaches(wires, HIGH, POLL_MS);

	for (int ms = 0; ms < limit_ms && !idle; ms += POLL_MS)
		idle = send(wires, UC_STATUS) && wires_busy_reaches(wires, HIGH, POLL_MS);

	return idle;
}

static enum finding send_and_watch(const struct wires *wires, unsigned char command, bool idle)
{
	wires_forget_edges(wires);
	if (!send(wires, command))
		return FINDING_SPI_ERROR;

	return wires_busy_leaves(wires, idle, ANSWER_MS) ? FINDING_ANSWERS : FINDING_DEAF;
}

static enum finding examine_solomon(const struct wires *wires)
{
	enum finding finding = send_and_watch(wires, SSD_SOFT_RESET, LOW);

	if (finding == FINDING_ANSWERS && !wires_busy_reaches(wires, LOW, FINISH_MS))
		return FINDING_STUCK;

	return finding;
}

static enum finding examine_ultrachip(const struct wires *wires, bool moved)
{
	enum finding finding = send_and_watch(wires, UC_POWER_ON, HIGH);

	if (finding == FINDING_ANSWERS && !ultrachip_becomes_idle(wires, FINISH_MS))
		finding = FINDING_STUCK;

	/* This stops the booster. Command 02 has a parameter on some chips only. */
	reset(wires);

	return finding == FINDING_DEAF && !moved ? FINDING_ALWAYS_HIGH : finding;
}

static bool boots_like_ite(const struct wires *wires)
{
	int ms = RECOVERY_MS;

	if (is_floating(wires))
		return false;

	for (; ms < ITE_BOOT_MAX_MS && wires_busy(wires) == LOW; ms += ITE_LOOK_MS)
		pause_ms(ITE_LOOK_MS);

	return ms >= ITE_BOOT_MIN_MS && wires_busy(wires) == HIGH;
}

static enum finding ite_packet(const struct wires *wires, const void *out, void *in, size_t size)
{
	pause_ms(ITE_LOOK_MS);
	if (!wires_busy_reaches(wires, HIGH, FINISH_MS))
		return FINDING_STUCK;

	return wires_transfer(wires, out, in, size) ? FINDING_ANSWERS : FINDING_SPI_ERROR;
}

static enum finding examine_ite(const struct wires *wires, struct size *size)
{
	const uint16_t run[] = { htobe16(ITE_COMMAND), htobe16(ITE_RUN) };
	const uint16_t ask[] = { htobe16(ITE_COMMAND), htobe16(ITE_DEVICE_INFO) };
	struct {
		uint16_t preamble, dummy, width, height, rest[18];
	} out = { .preamble = htobe16(ITE_READ) }, in = {};
	enum finding finding;

	wires_set(wires, PIN_DC, HIGH);
	finding = ite_packet(wires, run, NULL, sizeof(run));
	if (finding == FINDING_ANSWERS)
		finding = ite_packet(wires, ask, NULL, sizeof(ask));
	if (finding == FINDING_ANSWERS)
		finding = ite_packet(wires, &out, &in, sizeof(in));
	if (finding != FINDING_ANSWERS)
		return finding;

	*size = (struct size){ be16toh(in.width), be16toh(in.height) };
	if (!size->width || !size->height || max(size->width, size->height) > ITE_MAX_SIDE)
		return FINDING_MUTE;

	return FINDING_ANSWERS;
}

static enum finding examine_by_commands(const struct wires *wires, enum family *family)
{
	bool moved = reset(wires);

	if (is_floating(wires))
		return FINDING_FLOATING;

	if (ultrachip_becomes_idle(wires, POLL_MS)) {
		*family = FAMILY_ULTRACHIP;
		return examine_ultrachip(wires, moved);
	}

	/* A line that was always low may hide an UltraChip part, which must not get a 12. */
	*family = FAMILY_SOLOMON;

	return moved ? examine_solomon(wires) : FINDING_ALWAYS_LOW;
}

/* Starts with RST low. Leaves the high voltage off, and the power where the board can switch it. */
enum finding examine(const struct wires *wires, struct controller *controller)
{
	enum finding finding;

	pause_ms(ITE_RESET_MS);
	wires_set(wires, PIN_RESET, HIGH);
	wires_set(wires, PIN_POWER, HIGH);
	pause_ms(RECOVERY_MS);

	if (boots_like_ite(wires)) {
		controller->family = FAMILY_ITE;
		finding = examine_ite(wires, &controller->size);
	} else {
		finding = examine_by_commands(wires, &controller->family);
	}
	wires_set(wires, PIN_POWER, LOW);

	return finding;
}
