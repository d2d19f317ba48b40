// SPDX-License-Identifier: GPL-2.0-only
/* The IT8951's commands and registers. */
#include "it8951.h"

enum it_register {
	PACKED_WRITE = 0x0004,
	ADDRESS_LOW = 0x0208,
	ADDRESS_HIGH = 0x020a,
	FLASH_CONTROLLER = 0x0e00,
	UPDATE = 0x113a,
	ENGINES = 0x1224,
	BITMAP_GREYS = 0x1250,
};

#define FLASH_CONTROLLER_SIZE	0x200
/* Made up, so that a host which does not keep the other bits is found out. */
#define UPDATE_AT_RESET		0x0120
#define FIRMWARE		"SWv_0.1."

/* The first parameter of 0039 and 0040. */
enum { GET, SET, STORE };

#define RUN_NS			SIM_MS(4)
#define REST_NS			SIM_MS(214)
#define REFRESH_PAUSE_NS	SIM_MS(10)

void it_restore(struct sim_model *m)
{
	int vcom_mv = m->options.reset_vcom_mv;

	*it_state(m) = (struct it_state){
		.vcom_mv = vcom_mv ? vcom_mv : it_board(m->panel)->reset_vcom_mv,
		.address = { it_buffer(m) & 0xffff, it_buffer(m) >> 16 },
		.update = m->options.replay ? 0 : UPDATE_AT_RESET,
	};
}

bool it_check_engine(struct sim_model *m, const char *what)
{
	if (!m->stats.refreshing && !it_state(m)->told_busy)
		return true;
	return !sim_violation(m, "engine-busy", "%s %s", what,
			      m->stats.refreshing ? "during a refresh" : "before 1224 has read 0");
}

static void give(struct it_state *state, uint16_t word)
{
	state->answer[state->answer_words++] = word;
	state->phase = IT_ANSWER;
}

static void give_text(struct it_state *state, const char *text)
{
	uint8_t padded[SIM_VERSION_LENGTH] = {};
	unsigned int i;

	memcpy(padded, text, strlen(text));
	for (i = 0; i < sizeof(padded); i += 2)
		give(state, padded[i + 1] << 8 | padded[i]);
}

static void give_device_info(struct sim_model *m)
{
	const struct sim_panel *other = m->faults.device_info, *panel = other ? other : m->panel;
	uint32_t buffer = other ? it_board(other)->buffer : it_buffer(m);
	struct it_state *state = it_state(m);

	give(state, panel->width);
	give(state, panel->height);
	give(state, buffer);
	give(state, buffer >> 16);
	give_text(state, *m->options.firmware ? m->options.firmware : FIRMWARE);
	give_text(state, other ? it_board(other)->lut : it_lut(m));
}

uint16_t it_answer(struct sim_model *m, unsigned int index)
{
	struct it_state *state = it_state(m);

	if (state->phase != IT_ANSWER || index >= state->answer_words)
		return 0;
	if (state->command == IT_READ_REGISTER && state->parameters[0] == ENGINES) {
		state->told_busy = m->faults.engine_stuck || state->packet.engine_busy;
		return m->faults.engine_stuck ? 0xffff : state->packet.engine_busy;
	}
	return state->answer[index];
}

/* Returns NULL, having complained, for one that a host has no business with. */
static uint16_t *find_register(struct sim_model *m, uint16_t address)
{
	struct it_state *state = it_state(m);

	switch (address) {
	case PACKED_WRITE:
		return &state->packed_write;
	case ADDRESS_LOW:
		return &state->address[0];
	case ADDRESS_HIGH:
		return &state->address[1];
	case UPDATE:
		return &state->update;
	case BITMAP_GREYS:
		return &state->bitmap_greys;
	}
	sim_violation(m, "unknown-register", "command %04X on register %04X", state->command,
		      address);
	return NULL;
}

static void read_register(struct sim_model *m, uint16_t address)
{
	const uint16_t *reg = address == ENGINES ? NULL : find_register(m, address);

	give(it_state(m), reg ? *reg : 0);
}

static void write_register(struct sim_model *m, uint16_t address, uint16_t value)
{
	uint16_t *reg;

	if (address >= FLASH_CONTROLLER && address < FLASH_CONTROLLER + FLASH_CONTROLLER_SIZE) {
		sim_damage(m, "otp", "register %04X belongs to the flash's controller", address);
		return;
	}
	reg = find_register(m, address);
	if (!reg)
		return;

	if ((address == UPDATE || address == BITMAP_GREYS) && value != *reg)
		it_check_engine(m, "a change of 113A or 1250");
	if (address == UPDATE && (value ^ *reg) & ~IT_BITMAP_BIT)
		sim_violation(m, "register-bits", "113A goes from %04X to %04X", *reg, value);
	if (address == ADDRESS_LOW || address == ADDRESS_HIGH)
		it_state(m)->address_written |= BIT(address == ADDRESS_HIGH);
	*reg = value;
}

static void refuse(struct sim_model *m)
{
	sim_violation(m, "forbidden", "command %04X in a form that may do harm",
		      it_state(m)->command);
	it_state(m)->phase = IT_REFUSED;
}

static void vcom(struct sim_model *m)
{
	struct it_state *state = it_state(m);

	switch (state->parameters[0]) {
	case GET:
		give(state, state->vcom_mv);
		break;
	case SET:
		if (state->count < 2) {
			state->phase = IT_PARAMETERS;
			break;
		}
		it_check_engine(m, "setting VCOM");
		if (!m->faults.vcom_ignored)
			state->vcom_mv = state->parameters[1];
		state->packet.pause_ns = SIM_MS(it_board(m->panel)->vcom_ms);
		break;
	case STORE:
		sim_damage(m, "otp", "command 0039 with 2 may store VCOM in the flash");
		state->phase = IT_REFUSED;
		break;
	default:
		refuse(m);
	}
}

static void temperature(struct sim_model *m)
{
	struct it_state *state = it_state(m);

	if (state->parameters[0] != GET) {
		refuse(m);
		return;
	}
	/* The real one and the forced one, in an order that the guide leaves open. */
	give(state, m->options.temperature);
	give(state, m->options.temperature);
}

static void rest(struct sim_model *m, bool resting)
{
	if (resting)
		it_check_engine(m, "standby or sleep");
	it_state(m)->resting = resting;
	it_state(m)->packet.pause_ns = resting ? REST_NS : RUN_NS;
	sim_doze(m, resting);
}

static void execute(struct sim_model *m)
{
	struct it_state *state = it_state(m);

	state->phase = IT_IDLE;
	switch (state->command) {
	case IT_RUN:
	case IT_STANDBY:
	case IT_SLEEP:
		rest(m, state->command != IT_RUN);
		break;
	case IT_READ_REGISTER:
		read_register(m, state->parameters[0]);
		break;
	case IT_WRITE_REGISTER:
		write_register(m, state->parameters[0], state->parameters[1]);
		break;
	case IT_LOAD_FRAME:
	case IT_LOAD_AREA:
		state->phase = it_begin_load(m) ? IT_PIXELS : IT_REFUSED;
		break;
	case IT_REFRESH:
	case IT_REFRESH_FROM:
		state->packet.refreshes = true;
		state->packet.pause_ns = REFRESH_PAUSE_NS;
		break;
	case IT_POWER:
		sim_damage(m, "forbidden", "command 0038 may leave the panel's supply on");
		state->phase = IT_REFUSED;
		break;
	case IT_VCOM:
		vcom(m);
		break;
	case IT_TEMPERATURE:
		temperature(m);
		break;
	case IT_DEVICE_INFO:
		give_device_info(m);
		break;
	}
}

/* The least that it takes, or %SIM_UNSET for an unknown command. */
static int parameter_count(uint16_t command)
{
	static const struct {
		uint16_t command, count;
	} counts[] = {
		{ IT_RUN, 0 }, { IT_STANDBY, 0 }, { IT_SLEEP, 0 }, { IT_READ_REGISTER, 1 },
		{ IT_WRITE_REGISTER, 2 }, { IT_LOAD_FRAME, 1 }, { IT_LOAD_AREA, 5 },
		{ IT_LOAD_END, 0 }, { IT_REFRESH, 5 }, { IT_REFRESH_FROM, 7 }, { IT_POWER, 0 },
		{ IT_VCOM, 1 }, { IT_TEMPERATURE, 1 }, { IT_DEVICE_INFO, 0 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(counts); i++)
		if (counts[i].command == command)
			return counts[i].count;
	return SIM_UNSET;
}

void it_end_command(struct sim_model *m)
{
	struct it_state *state = it_state(m);

	if (state->phase != IT_IDLE && state->phase != IT_REFUSED)
		sim_violation(m, "unfinished", "command %04X lacks %s", state->command,
			      state->phase == IT_PARAMETERS ? "parameters" :
			      state->phase == IT_PIXELS ? "its 0022" : "the read of its answer");
	state->phase = IT_IDLE;
}

void it_command(struct sim_model *m, uint16_t command)
{
	struct it_state *state = it_state(m);
	int count = parameter_count(command);

	if (command == IT_LOAD_END) {
		if (state->phase == IT_PIXELS) {
			it_end_load(m);
			state->phase = IT_IDLE;
		} else if (state->phase == IT_IDLE) {
			sim_violation(m, "load-size", "command 0022 without a load");
		}
	}
	it_end_command(m);
	sim_report_anew(m);
	state->command = command;
	state->count = 0;
	state->answer_words = 0;
	state->phase = IT_REFUSED;

	if (count == SIM_UNSET)
		sim_violation(m, "unknown-command", "command %04X", command);
	else if (state->resting && command > IT_SLEEP)
		sim_violation(m, "asleep", "command %04X in standby or sleep", command);
	else if (count)
		state->phase = IT_PARAMETERS;
	else
		execute(m);
}

void it_parameter(struct sim_model *m, uint16_t word)
{
	struct it_state *state = it_state(m);

	state->parameters[state->count++] = word;
	if ((int)state->count >= parameter_count(state->command))
		execute(m);
}
