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
 *	02	none					booster off
 *	12	soft reset				refresh; idle with the booster off
 */
#include <signal.h>
#include <unistd.h>

#include "examine.h"

#define UC_POWER_OFF	0x02
#define UC_POWER_ON	0x04
#define UC_STATUS	0x71
#define SSD_SOFT_RESET	0x12

#define POWER_UP_MS	50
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

	return follows;
}

/* One IL91874 HAT lets go of BUSY only when it is asked for its status. */
static bool ultrachip_becomes_idle(const struct wires *wires, int limit_ms)
{
	bool idle = wires_busy_reaches(wires, HIGH, POLL_MS);

	for (int ms = 0; ms < limit_ms && !idle; ms += POLL_MS)
		idle = wires_command(wires, UC_STATUS) && wires_busy_reaches(wires, HIGH, POLL_MS);

	return idle;
}

static enum finding send_and_watch(const struct wires *wires, unsigned char command, bool idle)
{
	wires_forget_edges(wires);
	if (!wires_command(wires, command))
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
	else if (wires_command(wires, UC_POWER_OFF))
		pause_ms(RECOVERY_MS);

	/* This stops the booster even if the chip did not hear the command. */
	reset(wires);

	return finding == FINDING_DEAF && !moved ? FINDING_ALWAYS_HIGH : finding;
}

static enum finding examine_powered(const struct wires *wires, enum family *family)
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

/* Leaves the chip reset, and without power where the board can switch that. */
enum finding examine(const struct wires *wires, enum family *family)
{
	enum finding finding;
	sigset_t all, before;

	/* Ctrl-C must not leave the booster on. */
	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, &before);

	wires_set(wires, PIN_POWER, HIGH);
	pause_ms(POWER_UP_MS);
	finding = examine_powered(wires, family);
	wires_set(wires, PIN_POWER, LOW);

	sigprocmask(SIG_SETMASK, &before, NULL);

	return finding;
}
