/* SPDX-License-Identifier: GPL-2.0-only */
/* Every glass of this family has a recording, so nothing rests on source text alone. */
