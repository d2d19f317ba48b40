// SPDX-License-Identifier: GPL-2.0-only
/* Tells the buffers that the SPI core could map for DMA from those that it could not. */
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/sched/task_stack.h>
#include <linux/xarray.h>

#include "board.h"

/* Those loaded after the board, by address. The kernel does not export its own look-up. */
static DEFINE_XARRAY(modules);

static int note_module(struct notifier_block *block, unsigned long state, void *module)
{
	if (state == MODULE_STATE_COMING)
		xa_store(&modules, (unsigned long)module, module, GFP_KERNEL);
	else if (state == MODULE_STATE_GOING)
		xa_erase(&modules, (unsigned long)module);
	return NOTIFY_OK;
}

int dma_watch_modules(void)
{
	static struct notifier_block notifier = { .notifier_call = note_module };

	return register_module_notifier(&notifier);
}

static bool in_module(const void *buffer)
{
	struct module *module;
	unsigned long index;

	xa_lock(&modules);
	xa_for_each(&modules, index, module)
		if (within_module((unsigned long)buffer, module))
			break;
	xa_unlock(&modules);

	return module;
}

/* The linear map and vmalloc() will do, but not a stack or a module's own data. */
bool dma_safe(const void *buffer)
{
	if (!buffer)
		return true;
	if (object_is_on_stack(buffer))
		return false;
	return is_vmalloc_addr(buffer) ? !in_module(buffer) : virt_addr_valid(buffer);
}
