// SPDX-License-Identifier: GPL-2.0-only
/* What a frame costs, and that clients never wait for the glass. */
#include "lib/selftest.h"

PANEL_FIXTURE(refresh);

TEST_F(refresh, frames_arrive_through_fbdev_and_drm)
{
	struct panel *panel = &self->panel;
	struct kms kms;

	panel_plug(panel, "depg0213bn", "");
	fb_show_card(panel, 1);

	kms_open(&kms, panel);
	picture_test_card(panel->picture, &black_and_white, 2);
	kms_draw(&kms, panel->picture, NULL, 0);
	panel_wait(panel);
	expect_glass(panel, panel->picture);
	kms_close(&kms);
}

TEST_HARNESS_MAIN
