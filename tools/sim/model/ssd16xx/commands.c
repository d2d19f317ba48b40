// SPDX-License-Identifier: GPL-2.0-only
/* The commands of each SSD16xx, and their numbers of data bytes. */
#include "ssd16xx.h"

/* The chip lacks the command, or no datasheet or working driver shows its form. */
#define NO	255
#define ANY	SSD_ANY_LENGTH

static const struct {
	uint8_t command;
	uint8_t lengths[SSD_TYPES];
} commands[] = {
	/*                        1608  1673 1675A 1675B  1619  1677  1680  1681  1683  pair */
	{ SSD_GATES,            {    3,    2,    3,    3,    3,    3,    3,    3,    3,    3 } },
	{ SSD_GATE_VOLTAGE,     {   NO,    2,    1,    1,    1,    1,    1,    1,    1,    1 } },
	{ SSD_SOURCE_VOLTAGE,   {   NO,    1,    3,    3,    3,    3,    3,    3,    3,    3 } },
	{ SSD_SOFT_START,       {    3,    3,   NO,   NO,   NO,    5,    4,    4,    4,    4 } },
	{ SSD_SLEEP,            {    1,    1,    1,    1,    1,    1,    1,    1,    1,    1 } },
	{ SSD_ENTRY_MODE,       {    1,    1,    1,    1,    1,    1,    1,    1,    1,    1 } },
	{ SSD_SOFT_RESET,       {    0,    0,    0,    0,    0,    0,    0,    0,    0,    0 } },
	{ SSD_SENSOR,           {   NO,   NO,    1,    1,    1,    1,    1,    1,    1,    1 } },
	{ SSD_TEMPERATURE,      {    2,    2,    2,    2,    2,    1,    2,    2,    1,    1 } },
	{ SSD_READ_TEMPERATURE, {   NO,   NO,    0,    0,    0,    0,    0,    0,    0,    0 } },
	{ SSD_ACTIVATE,         {    0,    0,    0,    0,    0,    0,    0,    0,    0,    0 } },
	{ SSD_RAM_OPTIONS,      {    1,    1,   NO,   NO,   NO,    2,    2,    2,    2,    2 } },
	{ SSD_SEQUENCE,         {    1,    1,    1,    1,    1,    1,    1,    1,    1,    1 } },
	{ SSD_WRITE_NEW,        {  ANY,  ANY,  ANY,  ANY,  ANY,  ANY,  ANY,  ANY,  ANY,  ANY } },
	{ SSD_WRITE_OLD,        {   NO,   NO,  ANY,  ANY,  ANY,  ANY,  ANY,  ANY,  ANY,  ANY } },
	{ SSD_READ_RAM,         {   NO,   NO,    0,    0,    0,    0,    0,    0,    0,    0 } },
	{ SSD_VCOM,             {    1,    1,    1,    1,    1,    1,    1,    1,    1,    1 } },
	{ SSD_READ_OPTIONS,     {   NO,   NO,   NO,   NO,   NO,    0,    0,    0,    0,    0 } },
	{ SSD_READ_USER_ID,     {   NO,   NO,   NO,   NO,   NO,    0,    0,    0,    0,    0 } },
	{ SSD_READ_STATUS,      {   NO,   NO,    0,    0,    0,    0,    0,    0,    0,    0 } },
	{ SSD_LUT,              {   30,   29,   70,  100,   70,  105,  153,  153,  227,  227 } },
	{ SSD_DISPLAY_OPTIONS,  {   NO,   NO,    7,   NO,   NO,   10,   10,   10,   10,   10 } },
	{ SSD_DUMMY_LINES,      {    1,    1,    1,    1,    1,   NO,   NO,   NO,   NO,   NO } },
	{ SSD_LINE_WIDTH,       {    1,    1,    1,    1,    1,   NO,   NO,   NO,   NO,   NO } },
	{ SSD_BORDER,           {    1,    1,    1,    1,    1,    1,    1,    1,    1,    1 } },
	{ SSD_LUT_END,          {   NO,   NO,   NO,   NO,   NO,   NO,    1,    1,    1,    1 } },
	{ SSD_READ_PLANE,       {   NO,   NO,    1,    1,    1,    1,    1,    1,    1,    1 } },
	{ SSD_X_WINDOW,         {    2,    2,    2,    2,    2,    4,    2,    2,    2,    2 } },
	{ SSD_Y_WINDOW,         {    4,    2,    4,    4,    4,    4,    4,    4,    4,    4 } },
	{ SSD_FILL_OLD,         {   NO,   NO,   NO,   NO,   NO,    1,   NO,   NO,   NO,   NO } },
	{ SSD_FILL_NEW,         {   NO,   NO,   NO,   NO,   NO,    1,   NO,   NO,   NO,   NO } },
	{ SSD_X_COUNTER,        {    1,    1,    1,    1,    1,    2,    1,    1,    1,    1 } },
	{ SSD_Y_COUNTER,        {    2,    1,    2,    2,    2,    2,    2,    2,    2,    2 } },
	{ SSD_ANALOG_BLOCK,     {   NO,   NO,    1,    1,    1,   NO,    1,   NO,   NO,   NO } },
	{ SSD_DIGITAL_BLOCK,    {   NO,   NO,    1,    1,    1,   NO,    1,   NO,   NO,   NO } },
	{ SSD_NOP,              {   NO,   NO,    0,    0,    0,    0,    0,    0,    0,    0 } },
};

static const uint8_t second_chips[] = {
	SSD_ENTRY_MODE, SSD_WRITE_NEW, SSD_WRITE_OLD, SSD_X_WINDOW, SSD_Y_WINDOW, SSD_X_COUNTER,
	SSD_Y_COUNTER,
};

static unsigned int listed_length(const struct sim_model *m)
{
	unsigned int i;

	if (ssd_inky_ignores(m))
		return 1;
	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].command == ssd_code(m))
			return commands[i].lengths[ssd_chip(m)->type];
	return NO;
}

bool ssd_command_exists(const struct sim_model *m)
{
	if (ssd_to_second(m))
		return ssd_has(m, SSD_CASCADE) &&
		       memchr(second_chips, ssd_code(m), sizeof(second_chips));
	return listed_length(m) != NO;
}

/* The whole degrees of 1A act alone: GxEPD2 sends an SSD1680 or SSD1681 no more. */
unsigned int ssd_least_length(const struct sim_model *m)
{
	if (m->command == SSD_TEMPERATURE && (ssd_is(m, SSD1680) || ssd_is(m, SSD1681)))
		return 1;
	return listed_length(m);
}

unsigned int ssd_most_length(const struct sim_model *m)
{
	if (m->command == SSD_TEMPERATURE && ssd_glass(m)->padded_temperature)
		return 2;
	return listed_length(m);
}
