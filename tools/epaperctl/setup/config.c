// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "config.h"
#include "durable.h"

#define MAX_FILE_SIZE (1024 * 1024)
#define BLANKS " \t"
#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define BACKUP_SUFFIX ".epaper.bak"

/* Returns the path of the boot partition's config.txt, or NULL. */
char *config_find(void)
{
	char *path = format("%s/boot/firmware/config.txt", system_root());
	struct bytes text = {};
	bool moved;
	int fd;

	if (!access(path, F_OK))
		return path;
	free(path);

	path = format("%s/boot/config.txt", system_root());
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return NULL;

	/* Where the partition is /boot/firmware, this file is only a note that says so. */
	read_input(fd, path, &text, MAX_FILE_SIZE);
	moved = memmem(text.data, text.size, "moved to /boot/firmware",
		       strlen("moved to /boot/firmware"));
	free(text.data);
	close(fd);

	return moved ? NULL : path;
}

static char *take(const char **text, const char *stops)
{
	size_t length = strcspn(*text, stops);
	char *taken = must(strndup(*text, length));

	*text += length;

	return taken;
}

static void parse_line(struct config *config, struct config_line *line)
{
	const char *text = line->text + strspn(line->text, BLANKS);

	if (!strncasecmp(text, "[all]", strlen("[all]")))
		config->scope = SCOPE_ALL;
	else if (!strncasecmp(text, "[none]", strlen("[none]")))
		config->scope = SCOPE_NONE;
	else if (*text == '[' && config->scope == SCOPE_ALL)
		config->scope = SCOPE_SOME;

	line->scope = config->scope;
	if (*text == '[' || *text == '#' || line->scope == SCOPE_NONE)
		text = "";

	line->key = take(&text, "=" BLANKS);
	text += strspn(text, "=" BLANKS);
	if (is_word_of(line->key, "dtoverlay device_tree_overlay")) {
		line->overlay = take(&text, ",:#" BLANKS);
		text += strspn(text, ",:");
	}
	line->value = take(&text, "#" BLANKS);
}

/* Returns NULL if it has been read before. */
static struct config_file *read_file(struct config *config, const char *path)
{
	struct config_file **last, *file;
	char *real = realpath(path, NULL);
	struct stat status;
	int fd;

	if (!real || stat(real, &status))
		err(EXIT_FAILURE, "%s", path);
	for (last = &config->files; *last; last = &(*last)->next)
		if (!strcmp((*last)->path, real))
			return NULL;
	if (!S_ISREG(status.st_mode) || status.st_size > MAX_FILE_SIZE)
		errx(EXIT_FAILURE, "%s is no config.txt: it is not a small, regular file", path);

	file = must(calloc(1, sizeof(*file)));
	file->path = real;
	fd = open_input(real);
	read_input(fd, path, &file->text, MAX_FILE_SIZE);
	close(fd);
	if (memchr(file->text.data, '\0', file->text.size))
		errx(EXIT_FAILURE, "%s is not plain text: save it as UTF-8 or ASCII", path);
	*last = file;

	return file;
}

/* Hangs the file's lines on @last, and returns the new end of the list. */
static struct config_line **read_lines(struct config *config, const char *path,
				       struct config_line **last)
{
	struct config_file *file = read_file(config, path);
	const char *text;

	if (!file) {
		/* Its filters hold once more, so who reads on is not known. */
		if (config->scope == SCOPE_ALL)
			config->scope = SCOPE_SOME;
		return last;
	}

	text = must(strndup((char *)file->text.data, file->text.size));
	file->mark = strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) ? "" : BYTE_ORDER_MARK;
	text += strlen(file->mark);
	file->line_end = text[strcspn(text, "\r\n")] == '\r' ? "\r\n" : "\n";
	while (*text) {
		struct config_line *line = must(calloc(1, sizeof(*line)));
		char *included;

		line->file = file;
		line->text = take(&text, "\r\n");
		line->end = must(strndup(text, strncmp(text, "\r\n", 2) ? 1 : 2));
		text += strlen(line->end);
		parse_line(config, line);
		*last = line;
		last = &line->next;
		if (strcmp(line->key, "include") || !*line->value)
			continue;

		included = format("%s/%s", config->dir, line->value);
		if (!access(included, F_OK))
			last = read_lines(config, included, last);
		free(included);
	}

	return last;
}

void config_load(struct config *config, const char *path)
{
	*config = (struct config){ .dir = dirname(format("%s", path)) };
	read_lines(config, path, &config->lines);
}

/* Returns the last value that any board is given, or NULL. */
const char *config_setting(const struct config *config, const char *key)
{
	const char *value = NULL;

	config_for_each(line, config)
		if (!strcmp(line->key, key))
			value = line->value;

	return value;
}

bool config_is_dtparam(const struct config_line *line)
{
	return is_word_of(line->key, "dtparam dtparams device_tree_param device_tree_params");
}

/* Returns the next dtparam line that still belongs to the same overlay as @line, or NULL. */
struct config_line *config_next_dtparam(const struct config_line *line)
{
	for (struct config_line *next = line->next; next && !next->overlay; next = next->next)
		if (config_is_dtparam(next))
			return next;

	return NULL;
}

/* Returns the parameters of a dtoverlay line and of its dtparam lines, with commas between. */
char *config_parameters(const struct config_line *overlay)
{
	char *all = NULL;

	for (const struct config_line *line = overlay; line; line = config_next_dtparam(line))
		append(&all, ",", line->value);

	return all;
}

/* Puts @lines at the end, where all boards read them. */
void config_add(struct config *config, const char *lines)
{
	if (config->scope != SCOPE_ALL)
		append(&config->added, "\n", "[all]");
	config->scope = SCOPE_ALL;
	append(&config->added, "\n", lines);
}

static void put_lines(FILE *out, const char *lines, const char *before, const char *after)
{
	while (*lines) {
		int length = strcspn(lines, "\n");

		fprintf(out, "%s%.*s%s", before, length, lines, after);
		lines += length + !!lines[length];
	}
}

/* Writes the file's new text to @text, and how it differs to @changes. */
static void render(const struct config *config, const struct config_file *file, FILE *text,
		   FILE *changes)
{
	bool ended = true;

	fputs(file->mark, text);
	config_for_each(line, config) {
		if (line->file != file)
			continue;

		if (line->becomes) {
			put_lines(text, line->becomes, "", file->line_end);
			put_lines(changes, line->text, "  - ", "\n");
			put_lines(changes, line->becomes, "  + ", "\n");
		} else {
			fprintf(text, "%s%s", line->text, line->end);
			ended = *line->end;
		}
	}

	if (file == config->files && config->added) {
		fputs(ended ? "" : file->line_end, text);
		put_lines(text, config->added, "", file->line_end);
		put_lines(changes, config->added, "  + ", "\n");
	}
}

/* Writes @path, which is @file or its backup, with the owner and mode of @file. */
static void replace(const struct config_file *file, const char *path, const void *data,
		    size_t size)
{
	char *copy = format("%s", path);
	int folder = durable_open_folder(dirname(copy));
	struct durable_file new = { strrchr(path, '/') + 1, data, size, file->path };
	int ret = durable_replace(folder, &new);

	if (ret && new.in_place)
		errx(EXIT_FAILURE, "%s may not be on the disk: %s", path, strerror(-ret));
	if (ret)
		errx(EXIT_FAILURE, "cannot write %s: %s%s; %s is unchanged", path, strerror(-ret),
		     ret == -EACCES ? " (use sudo)" : "", file->path);
	close(folder);
	free(copy);
}

/* Whether @file had a line of just @text before it was last saved */
bool config_backup_has(const struct config_file *file, const char *text)
{
	FILE *backup = fopen(format("%s" BACKUP_SUFFIX, file->path), "re");
	char line[LINE_SIZE];
	bool found = false;

	while (backup && fgets(line, sizeof(line), backup)) {
		line[strcspn(line, "\r\n")] = '\0';
		found |= !strcmp(line, text);
	}
	if (backup)
		fclose(backup);

	return found;
}

static bool save_file(const struct config *config, const struct config_file *file)
{
	char *backup = format("%s" BACKUP_SUFFIX, file->path);
	size_t text_size, changes_size;
	char *text, *changes;
	FILE *text_stream = must(open_memstream(&text, &text_size));
	FILE *changes_stream = must(open_memstream(&changes, &changes_size));
	bool differs;

	render(config, file, text_stream, changes_stream);
	if (fclose(text_stream) || fclose(changes_stream))
		errx(EXIT_FAILURE, "out of memory");

	differs = text_size != file->text.size || memcmp(text, file->text.data, text_size);
	if (differs) {
		replace(file, backup, file->text.data, file->text.size);
		replace(file, file->path, text, text_size);
		printf("Changed %s, and kept the old one as %s:\n%s", file->path,
		       strrchr(backup, '/') + 1, changes);
	}
	free(changes);
	free(text);
	free(backup);

	return differs;
}

/* Prints what it changes, and returns whether it changed anything. */
bool config_save(const struct config *config)
{
	bool changed = false;

	for (const struct config_file *file = config->files; file; file = file->next)
		changed |= save_file(config, file);

	return changed;
}
