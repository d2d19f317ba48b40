/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef EPAPERCTL_PICTURE_COEFFICIENTS_H
#define EPAPERCTL_PICTURE_COEFFICIENTS_H

#include <stdio.h>

#include <jpeglib.h>

void keep_few_coefficients(j_decompress_ptr jpeg);

#endif
