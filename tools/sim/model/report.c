// SPDX-License-Identifier: GPL-2.0-only
/* Broken rules: which count, and how they are told. */
#include "common.h"

void sim_report_anew(struct sim_model *m)
{
	m->reported_count = 0;
}

static bool first_for_this_command(struct sim_model *m, const char *rule)
{
	unsigned int i;

	for (i = 0; i < m->reported_count; i++)
		if (!strcmp(m->reported[i], rule))
			return false;
	if (m->reported_count < ARRAY_SIZE(m->reported))
		m->reported[m->reported_count++] = rule;
	return true;
}

__printf(4, 0)
static void tell(struct sim_model *m, bool violation, const char *rule, const char *format,
		 va_list args)
{
	if (!first_for_this_command(m, rule))
		return;
	if (violation)
		m->stats.violations++;
	else
		m->stats.warnings++;
	if (!m->report)
		return;
	vsnprintf(m->detail, sizeof(m->detail), format, args);
	m->report(m->context, violation, rule, m->detail);
}

__printf(4, 0)
static bool judge(struct sim_model *m, bool excused, const char *rule, const char *format,
		  va_list args)
{
	const struct sim_chip *chip = m->panel->chip;

	if (m->options.replay && chip->tolerates && chip->tolerates(m, rule))
		return false;
	if (!excused)
		tell(m, true, rule, format, args);
	return true;
}

bool sim_violation(struct sim_model *m, const char *rule, const char *format, ...)
{
	va_list args;
	bool broken;

	va_start(args, format);
	broken = judge(m, m->faults.grace, rule, format, args);
	va_end(args);
	return broken;
}

bool sim_ink_violation(struct sim_model *m, const char *rule, const char *format, ...)
{
	va_list args;
	bool broken;

	va_start(args, format);
	broken = judge(m, m->faults.grace || m->faults.misled, rule, format, args);
	va_end(args);
	return broken;
}

void sim_damage(struct sim_model *m, const char *rule, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell(m, true, rule, format, args);
	va_end(args);
}

void sim_neglect(struct sim_model *m, const char *rule, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	judge(m, false, rule, format, args);
	va_end(args);
}

void sim_warning(struct sim_model *m, const char *rule, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	tell(m, false, rule, format, args);
	va_end(args);
}
