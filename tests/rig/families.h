/* SPDX-License-Identifier: GPL-2.0-only */
/* Each family's sequences, in the order of catalogue_families[] */
#ifndef RIG_FAMILIES_H
#define RIG_FAMILIES_H

#include <epaper/family.h>

#define FAMILY(name) extern const struct epaper_family name##_family;
FAMILIES
#undef FAMILY

#define FAMILY(name) &name##_family,
static const struct epaper_family *const families[] = { FAMILIES };

#endif
