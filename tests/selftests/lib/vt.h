/* SPDX-License-Identifier: GPL-2.0-only */
/* The virtual terminal in the foreground, and the picture that the console should make of it. */
#ifndef SELFTESTS_VT_H
#define SELFTESTS_VT_H

#include <stdbool.h>

#include "picture.h"

#define VT_HIDE_CURSOR	"\033[?25l"
#define VT_SHOW_CURSOR	"\033[?25h"

/* Switches to a blank tty1, which then stays open and echoes what is typed. */
void vt_reset(void);
void vt_switch(int number);
void vt_print(const char *output);
void vt_type(char key);
/* Whether a key that was typed is still unread. */
bool vt_key_waits(void);
void vt_blank(bool blank);

/* Random dots in every glyph but the space. It lasts until the console leaves the panel. */
void vt_load_noise_font(int width, int height);

/* Draws the terminal's characters in its font, white on black. Returns the first cell. */
struct rect vt_render(struct picture *picture, bool with_cursor);

#endif
