// SPDX-License-Identifier: GPL-2.0-only
/* Who has the glass: the fbdev node, unless a DRM client has put up a picture. */

#include <linux/pid.h>

#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_managed.h>

#include "../compat.h"
#include "fbdev.h"

/* Takes what was drawn to the inbox. Returns false if that is hidden by a DRM client. */
static bool deliver(struct epaper_fbdev *fbdev)
{
	struct epaper_display *epd = fbdev->epd;
	struct epaper_rect cursor = {};
	struct epaper_region damage;
	struct epaper_buffer screen;
	enum epaper_author author;
	u32 toggle = 0;

	lockdep_assert_held(&epd->inbox.lock);

	spin_lock_irq(&fbdev->lock);
	author = fbdev->author;
	damage = fbdev->damage;
	screen = fbdev->view.buffer;
	screen.pixels = epaper_buffer_at(&screen, 0, fbdev->view.top);
	if (author == EPAPER_BY_CONSOLE && fbdev->blanked) {
		cursor = epd->inbox.cursor;
		toggle = epd->inbox.cursor_toggle;
	} else if (author == EPAPER_BY_CONSOLE) {
		cursor = epaper_fbdev_on_screen(fbdev, fbdev->cursor);
		toggle = fbdev->cursor_toggle;
	}
	if (fbdev->shown)
		fbdev->damage.count = 0;
	spin_unlock_irq(&fbdev->lock);

	if (author == EPAPER_BY_NOBODY)
		return true;
	if (!fbdev->shown)
		return !damage.count;

	epaper_inbox_draw(&epd->inbox, &screen, &damage, false);
	epaper_inbox_set_cursor(&epd->inbox, cursor, toggle);

	return true;
}

/* Makes what the node holds count for nothing, until somebody draws again. */
void epaper_fbdev_forget(struct epaper_fbdev *fbdev)
{
	spin_lock_irq(&fbdev->lock);
	fbdev->author = EPAPER_BY_NOBODY;
	fbdev->damage.count = 0;
	spin_unlock_irq(&fbdev->lock);
}

/* Puts the node on the plane, unless it is there. That is refused while there is a master. */
void epaper_fbdev_take_plane(struct epaper_fbdev *fbdev)
{
	int index;

	if (READ_ONCE(fbdev->shown) || !drm_dev_enter(&fbdev->epd->drm, &index))
		return;

	drm_client_modeset_commit(&fbdev->client);
	drm_dev_exit(index);
}

static void deliver_work(struct work_struct *work)
{
	struct epaper_fbdev *fbdev = container_of(work, struct epaper_fbdev, work.work);
	struct epaper_display *epd = fbdev->epd;
	bool delivered;
	int index;

	if (!drm_dev_enter(&epd->drm, &index))
		return;

	mutex_lock(&epd->inbox.lock);
	delivered = deliver(fbdev);
	mutex_unlock(&epd->inbox.lock);
	drm_dev_exit(index);

	/* If this is refused, the damage waits until the master goes. */
	if (!delivered)
		epaper_fbdev_take_plane(fbdev);
}

bool epaper_fbdev_is_token(const struct epaper_display *epd, const struct drm_framebuffer *fb)
{
	return fb == epd->fbdev->token->fb;
}

/**
 * epaper_fbdev_claims() - tell fbdev what is now on the plane
 * @epd: the panel
 * @fb: the framebuffer
 *
 * Return: true if @fb stands for fbdev, which has then seen to the frame.
 */
bool epaper_fbdev_claims(struct epaper_display *epd, const struct drm_framebuffer *fb)
{
	struct epaper_fbdev *fbdev = epd->fbdev;
	bool ours = epaper_fbdev_is_token(epd, fb);

	mutex_lock(&epd->inbox.lock);
	if (ours) {
		WRITE_ONCE(fbdev->shown, true);
		deliver(fbdev);
	} else if (fbdev->shown) {
		WRITE_ONCE(fbdev->shown, false);
		/* A console comes back when the client goes; a picture does not. */
		spin_lock_irq(&fbdev->lock);
		if (fbdev->author == EPAPER_BY_USER)
			fbdev->author = EPAPER_BY_NOBODY;
		fbdev->damage.count = 0;
		spin_unlock_irq(&fbdev->lock);
	}
	mutex_unlock(&epd->inbox.lock);

	return ours;
}

/* Whether what is drawn through fbdev stays hidden. */
bool epaper_fbdev_hidden(struct epaper_display *epd)
{
	bool hidden;

	mutex_lock(&epd->drm.master_mutex);
	mutex_lock(&epd->inbox.lock);
	hidden = epd->drm.master && !epd->fbdev->shown;
	mutex_unlock(&epd->inbox.lock);
	mutex_unlock(&epd->drm.master_mutex);

	return hidden;
}

void epaper_fbdev_master_drop(struct drm_device *drm, struct drm_file *file)
{
	queue_delayed_work(system_long_wq, &to_epaper(drm)->fbdev->work, 0);
}

/* Takes in the writes that are still in flight. */
void epaper_fbdev_flush(struct epaper_display *epd)
{
	struct epaper_fbdev *fbdev = epd->fbdev;

	if (fbdev->info)
		flush_delayed_work(&fbdev->info->deferred_work);
	flush_delayed_work(&fbdev->work);
}

/* A program has opened or closed the node. With the last one gone, its drawing is complete. */
void epaper_fbdev_note_users(struct epaper_fbdev *fbdev)
{
	struct epaper_inbox *inbox = &fbdev->epd->inbox;

	if (!READ_ONCE(fbdev->users)) {
		struct epaper_hints unused;

		/* A picture that the caller announced and never wrote is off. */
		epaper_picture_announced(fbdev, &unused);
		epaper_fbdev_flush(fbdev->epd);
	}

	mutex_lock(&inbox->lock);
	inbox->closed_at = 0;
	if (!READ_ONCE(fbdev->users) && fbdev->shown &&
	    READ_ONCE(fbdev->author) == EPAPER_BY_USER) {
		inbox->closed_at = epaper_now();
		epaper_inbox_kick(inbox);
	}
	mutex_unlock(&inbox->lock);
}

static void client_unregister(struct drm_client_dev *client)
{
	unregister_framebuffer(container_of(client, struct epaper_fbdev, client)->info);
}

static const struct drm_client_funcs client_funcs = {
	.owner = THIS_MODULE,
	.unregister = client_unregister,
	.restore = epaper_client_restore,
};

static void release_client(void *data)
{
	struct epaper_fbdev *fbdev = data;

	if (fbdev->token)
		drm_client_buffer_delete(fbdev->token);
	drm_client_release(&fbdev->client);
}

static void release_fbdev(struct drm_device *drm, void *data)
{
	struct epaper_fbdev *fbdev = data;

	cancel_delayed_work_sync(&fbdev->work);
	put_pid(fbdev->announcer);
}

/* Runs the pipe at the screen's size. The caller has seen to it that there is no master. */
int epaper_fbdev_start_pipe(struct epaper_fbdev *fbdev)
{
	struct epaper_rect screen = epaper_fbdev_screen(fbdev);
	struct drm_client_dev *client = &fbdev->client;
	struct drm_mode_set *modeset;
	int ret;

	ret = drm_client_modeset_probe(client, screen.x2, screen.y2);
	if (ret)
		return ret;

	mutex_lock(&client->modeset_mutex);
	drm_client_for_each_modeset(modeset, client) {
		if (modeset->mode)
			modeset->fb = fbdev->token->fb;
		else
			ret = dev_err_probe(client->dev->dev, -ENODEV,
					    "no mode: out of memory, or switched off by video=\n");
	}
	mutex_unlock(&client->modeset_mutex);

	return ret ?: drm_client_modeset_commit_locked(client);
}

/* The token is square, so that it covers the screen in each rotation. It takes no memory. */
static int make_token(struct epaper_fbdev *fbdev)
{
	const struct epaper_panel *panel = fbdev->epd->config.panel;
	u32 side = max(panel->width, panel->height);
	struct drm_client_buffer *token;

	token = drm_client_buffer_create_dumb(&fbdev->client, side, side, DRM_FORMAT_XRGB8888);
	if (IS_ERR(token))
		return PTR_ERR(token);
	fbdev->token = token;

	return 0;
}

/* Some DRM clients, such as fbi, fail unless they find the pipe running, so this starts it. */
int epaper_fbdev_init(struct epaper_display *epd)
{
	struct drm_device *drm = &epd->drm;
	struct epaper_fbdev *fbdev;

	fbdev = drmm_kzalloc(drm, sizeof(*fbdev), GFP_KERNEL);
	if (!fbdev)
		return -ENOMEM;
	fbdev->epd = epd;
	spin_lock_init(&fbdev->lock);
	INIT_DELAYED_WORK(&fbdev->work, deliver_work);
	epd->fbdev = fbdev;

	return drmm_add_action_or_reset(drm, release_fbdev, fbdev) ?:
	       drm_client_init(drm, &fbdev->client, "fbdev", &client_funcs) ?:
	       devm_add_action_or_reset(drm->dev, release_client, fbdev) ?:
	       make_token(fbdev) ?:
	       epaper_fbdev_start_pipe(fbdev);
}

int epaper_fbdev_register(struct epaper_display *epd)
{
	int ret;

	ret = epaper_fbops_register(epd->fbdev);
	if (ret)
		return dev_err_probe(epd->drm.dev, ret, "cannot register the fbdev node\n");

	drm_client_register(&epd->fbdev->client);

	return 0;
}
