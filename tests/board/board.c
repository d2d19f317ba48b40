// SPDX-License-Identifier: GPL-2.0-only
/* The virtual board by itself, through spidev and the GPIO character device. */
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>
#include <poll.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"

#define SLOT "/sys/kernel/debug/epaper-sim/0/"
#define HEADER_CHIP "/sys/bus/platform/devices/sim-board:gpio/gpiochip*"
#define PATIENCE_MS 10000
#define WATCHED (GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_RISING | \
		 GPIO_V2_LINE_FLAG_EDGE_FALLING)

enum { RESET = 17, POWER = 18, BUSY = 24, DC = 25 };
enum { SOFT_RESET = 0x12, SENSOR = 0x18, WRITE_RAM = 0x24, READ_STATUS = 0x2f };

/* The stats at the end of wake(). */
static const char *awake;

static const char *contents(const char *path)
{
	static char text[1 << 16];
	int fd = open(path, O_RDONLY);
	ssize_t length = read(fd, text, sizeof(text) - 1);

	close(fd);
	text[length < 0 ? 0 : length] = '\0';
	return text;
}

static long long value_in(const char *stats, const char *key)
{
	const char *line = strstr(stats, key);

	return line ? atoll(line + strlen(key)) : -1;
}

static long long count(const char *key)
{
	return value_in(contents(SLOT "stats"), key);
}

static long long gain(const char *key)
{
	return count(key) - value_in(awake, key);
}

static bool logged(const char *lines)
{
	return strstr(contents(SLOT "bus"), lines);
}

static bool set(const char *setting)
{
	int fd = open(SLOT "control", O_WRONLY);
	bool taken = write(fd, setting, strlen(setting)) > 0;

	close(fd);
	return taken;
}

static int open_header_chip(void)
{
	char path[32];
	glob_t found;

	if (glob(HEADER_CHIP, 0, NULL, &found))
		return -1;
	snprintf(path, sizeof(path), "/dev/%s", basename(found.gl_pathv[0]));
	globfree(&found);
	return open(path, O_RDONLY);
}

static int request_line(unsigned int offset, __u64 flags)
{
	struct gpio_v2_line_request request = {
		.offsets = { offset }, .num_lines = 1, .config.flags = flags,
	};
	int chip = open_header_chip();
	int ret = ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request);

	close(chip);
	return ret ?: request.fd;
}

static void drive(int line, bool level)
{
	struct gpio_v2_line_values values = { .bits = level, .mask = 1 };

	ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

static int level_of(int line)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	return ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ?: (int)values.bits;
}

/* Returns the kind of the next edge, or 0. */
static int next_edge(int line, int ms)
{
	struct pollfd edges = { .fd = line, .events = POLLIN };
	struct gpio_v2_line_event event = {};

	if (poll(&edges, 1, ms) == 1 && read(line, &event, sizeof(event)) < 0)
		return 0;
	return event.id;
}

static bool send_words(int spi, const void *words, size_t size, unsigned int bits)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (unsigned long)words, .len = size, .bits_per_word = bits,
	};

	return ioctl(spi, SPI_IOC_MESSAGE(1), &transfer) >= 0;
}

/* Each test is a process of its own, whose end closes these. */
static struct {
	int spi, dc, reset, power, busy;
} hat;

static bool command(__u8 code)
{
	drive(hat.dc, false);
	return send_words(hat.spi, &code, 1, 8);
}

static bool data(const void *bytes, size_t size)
{
	drive(hat.dc, true);
	return send_words(hat.spi, bytes, size, 8);
}

/* The chip's rules want all of this before WRITE_RAM: each row is a command and its data. */
static bool aim_at_ram(void)
{
	static const struct {
		__u8 code, size, bytes[4];
	} rows[] = {
		{ 0x11, 1, { 3 } }, { 0x44, 2, { 1, 16 } }, { 0x45, 4, { 0, 0, 249, 0 } },
		{ 0x4e, 1, { 1 } }, { 0x4f, 2, { 0, 0 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++)
		if (!command(rows[i].code) || !data(rows[i].bytes, rows[i].size))
			return false;
	return command(WRITE_RAM);
}

/* Plugs an SSD1680 under spidev, and resets it. */
static bool wake(const char *plug)
{
	if (!set("spi-9bit 0") || !set("gpio-irq 1") || !set("always-powered 0") || system(plug))
		return false;

	hat.spi = open("/dev/spidev0.0", O_RDWR);
	hat.dc = request_line(DC, GPIO_V2_LINE_FLAG_OUTPUT);
	hat.reset = request_line(RESET, GPIO_V2_LINE_FLAG_OUTPUT);
	hat.power = request_line(POWER, GPIO_V2_LINE_FLAG_OUTPUT);
	drive(hat.power, true);
	usleep(12000);
	drive(hat.reset, true);
	usleep(50000);
	if (strstr(plug, "-dc-gpios"))
		send_words(hat.spi, (__u8[]){ SOFT_RESET >> 1, 0 }, 2, 8);
	else
		command(SOFT_RESET);
	usleep(50000);

	hat.busy = request_line(BUSY, WATCHED);
	awake = strdup(contents(SLOT "stats"));
	return level_of(hat.busy) == 0 && set("bus-log clear");
}

#define SPIDEV " --overlay=none spi-max-frequency=1000000"
#define FOUR_WIRES "simctl plug depg0213bn" SPIDEV
#define THREE_WIRES "simctl plug depg0213bn -dc-gpios compatible=rohm,dh2228fv"

TEST(power_follows_its_line)
{
	ASSERT_TRUE(wake(FOUR_WIRES));
	EXPECT_EQ(1, count("powered"));
	drive(hat.power, false);
	EXPECT_EQ(0, count("powered"));
	ASSERT_TRUE(set("always-powered 1"));
	EXPECT_EQ(1, count("powered"));
}

TEST(transfer_takes_its_wire_time)
{
	static const __u8 row[4000];

	ASSERT_TRUE(wake(FOUR_WIRES));
	ASSERT_TRUE(aim_at_ram());
	awake = strdup(contents(SLOT "stats"));
	ASSERT_TRUE(data(row, sizeof(row)));
	EXPECT_GE(gain("now_ns"), 4000 * 8000);
	EXPECT_EQ(4000 * 8000, gain("wire_ns"));
	EXPECT_EQ(4000, gain("bytes"));
}

TEST(log_tells_chip_selects_apart)
{
	ASSERT_TRUE(wake(FOUR_WIRES));
	ASSERT_TRUE(aim_at_ram() && data("\x01", 1) && data("\x02", 1));
	ASSERT_TRUE(data("\xab\xcd", 2) && data("\x03\x04", 2));
	EXPECT_TRUE(logged("cmd 24\nbytes 01 02\ndata AB CD\ndata 03 04\n"));
}

TEST(packed_nine_bit_words_lose_their_padding)
{
	ASSERT_TRUE(wake(THREE_WIRES));
	/* 0 00011000, 1 10000000 and six bits of padding; twice. */
	ASSERT_TRUE(send_words(hat.spi, "\x0c\x60\x00", 3, 8));
	ASSERT_TRUE(send_words(hat.spi, "\x0c\x60\x00", 3, 8));
	EXPECT_EQ(4, gain("bytes"));
	EXPECT_EQ(2, gain("commands"));
	EXPECT_TRUE(logged("cmd 18\n# cs-held\nbytes 80\n"));
}

TEST(nine_bit_words_are_an_option)
{
	static const __u16 words[] = { SENSOR, 0x180 };

	ASSERT_TRUE(wake(THREE_WIRES));
	EXPECT_FALSE(send_words(hat.spi, words, sizeof(words), 9));
	ASSERT_TRUE(set("spi-9bit 1"));
	EXPECT_TRUE(send_words(hat.spi, words, sizeof(words), 9));
	EXPECT_TRUE(logged("cmd 18\n# cs-held\nbytes 80\n"));
}

TEST(data_pin_reads_back)
{
	struct spi_ioc_transfer ask = {
		.tx_buf = (unsigned long)&(__u8){ READ_STATUS }, .len = 1, .cs_change = true,
	};
	__u8 status = 0;

	ASSERT_TRUE(wake(FOUR_WIRES " spi-3wire"));
	ASSERT_EQ(1, ioctl(hat.spi, SPI_IOC_MESSAGE(1), &ask));
	drive(hat.dc, true);
	ASSERT_EQ(1, read(hat.spi, &status, 1));
	EXPECT_EQ(0x01, status);
}

TEST(busy_interrupts_on_both_edges)
{
	ASSERT_TRUE(wake(FOUR_WIRES));
	ASSERT_TRUE(set("fault busy-stuck"));
	EXPECT_EQ(GPIO_V2_LINE_EVENT_RISING_EDGE, next_edge(hat.busy, PATIENCE_MS));
	ASSERT_TRUE(set("fault none"));
	EXPECT_EQ(GPIO_V2_LINE_EVENT_FALLING_EDGE, next_edge(hat.busy, PATIENCE_MS));
	EXPECT_EQ(2, gain("busy_irqs"));
}

TEST(timer_ends_busy_unobserved)
{
	ASSERT_TRUE(wake(FOUR_WIRES));
	close(hat.busy);
	hat.busy = request_line(BUSY, GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING);
	ASSERT_TRUE(command(SOFT_RESET));
	EXPECT_EQ(GPIO_V2_LINE_EVENT_FALLING_EDGE, next_edge(hat.busy, PATIENCE_MS));
	EXPECT_TRUE(logged("cmd 12\nwait "));
}

TEST(lost_edge_moves_the_line_in_silence)
{
	ASSERT_TRUE(wake(FOUR_WIRES));
	ASSERT_TRUE(set("fault lost-edge") && set("fault busy-stuck"));
	EXPECT_EQ(1, level_of(hat.busy));
	EXPECT_EQ(0, next_edge(hat.busy, 100));
	EXPECT_EQ(0, gain("busy_irqs"));
}

TEST(gpio_can_lack_interrupts)
{
	ASSERT_TRUE(set("gpio-irq 0"));
	ASSERT_EQ(0, system(FOUR_WIRES));
	EXPECT_LT(request_line(BUSY, WATCHED), 0);
	EXPECT_GE(request_line(BUSY, GPIO_V2_LINE_FLAG_INPUT), 0);
}

TEST(unwired_busy_ignores_the_chip)
{
	ASSERT_TRUE(wake(FOUR_WIRES));
	ASSERT_TRUE(set("fault busy-floating"));
	EXPECT_EQ(1, level_of(hat.busy));
	ASSERT_TRUE(set("fault busy-unwired") && set("fault busy-stuck"));
	EXPECT_EQ(0, level_of(hat.busy));
}

TEST(no_panel_leaves_busy_to_its_bias)
{
	ASSERT_TRUE(wake(FOUR_WIRES " --set=fault=no-panel"));
	EXPECT_TRUE(command(SOFT_RESET));
	EXPECT_EQ(0, gain("bytes"));
	close(hat.busy);
	EXPECT_EQ(1, level_of(request_line(BUSY, WATCHED | GPIO_V2_LINE_FLAG_BIAS_PULL_UP)));
}

TEST(spi_error_lasts_until_none)
{
	ASSERT_TRUE(wake(FOUR_WIRES));
	ASSERT_TRUE(set("fault spi-error"));
	EXPECT_FALSE(command(SENSOR));
	EXPECT_FALSE(command(SENSOR));
	EXPECT_EQ(0, gain("bytes"));
	ASSERT_TRUE(set("fault none"));
	EXPECT_TRUE(command(SENSOR) && data("\x80", 1));
}

TEST(counted_faults_strike_once)
{
	ASSERT_TRUE(wake(FOUR_WIRES));
	ASSERT_TRUE(set("fault fail-nth=2"));
	EXPECT_TRUE(command(SENSOR));
	EXPECT_EQ(1, count("fault_pending"));
	EXPECT_FALSE(data("\x80", 1));
	EXPECT_EQ(0, count("fault_pending"));
	EXPECT_TRUE(data("\x80", 1));

	ASSERT_TRUE(set("fault fail-command=2"));
	EXPECT_TRUE(command(SENSOR) && data("\x80", 1));
	EXPECT_FALSE(command(SENSOR));

	ASSERT_TRUE(set("fault fail-message=1"));
	EXPECT_FALSE(command(SENSOR));
	EXPECT_TRUE(command(SENSOR) && data("\x80", 1));
}

TEST(only_an_inky_has_an_eeprom)
{
	int bus = open("/dev/i2c-1", O_RDWR);
	__u8 record[7];

	ASSERT_EQ(0, ioctl(bus, I2C_SLAVE, 0x50));
	ASSERT_EQ(0, system(FOUR_WIRES));
	EXPECT_EQ(-1, write(bus, "\0\0", 2));
	ASSERT_EQ(0, system("simctl plug inky-impression-5in7 --overlay=none"));
	ASSERT_EQ(2, write(bus, "\0\0", 2));
	ASSERT_EQ(7, read(bus, record, sizeof(record)));
	EXPECT_EQ(600, record[0] | record[1] << 8);
	EXPECT_EQ(14, record[6]);
}

TEST(each_inky_has_its_own_record)
{
	int bus = open("/dev/i2c-1", O_RDWR);
	__u8 record[7];

	ASSERT_EQ(0, ioctl(bus, I2C_SLAVE, 0x50));
	ASSERT_EQ(0, system("simctl plug inky-impression-4in0-e6 --overlay=none"));
	ASSERT_EQ(2, write(bus, "\0\0", 2));
	ASSERT_EQ(7, read(bus, record, sizeof(record)));
	EXPECT_EQ(0, memcmp(record, (__u8[]){ 0x58, 2, 0x90, 1, 6, 12, 25 }, 7));
	ASSERT_EQ(0, system("simctl plug adafruit-7in5 --overlay=none"));
	EXPECT_EQ(-1, write(bus, "\0\0", 2));
}

TEST(photopainter_has_its_own_power_pin)
{
	ASSERT_TRUE(set("always-powered 0"));
	ASSERT_EQ(0, system("simctl plug waveshare-photopainter --overlay=none"));
	drive(request_line(POWER, GPIO_V2_LINE_FLAG_OUTPUT), true);
	EXPECT_EQ(0, count("powered"));
	drive(request_line(27, GPIO_V2_LINE_FLAG_OUTPUT), true);
	EXPECT_EQ(1, count("powered"));
}

static int request_low_active(unsigned int offset)
{
	return request_line(offset, GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW);
}

static bool await_high(int line)
{
	for (int ms = 0; ms < PATIENCE_MS && level_of(line) != 1; ms++)
		usleep(1000);
	return level_of(line) == 1;
}

static bool reset_by(unsigned int reset, unsigned int ready)
{
	hat.spi = open("/dev/spidev0.0", O_RDWR);
	hat.busy = request_line(ready, GPIO_V2_LINE_FLAG_INPUT);
	hat.reset = request_line(reset, GPIO_V2_LINE_FLAG_OUTPUT);
	usleep(50000);
	drive(hat.reset, true);
	usleep(50000);
	return await_high(hat.busy);
}

TEST(two_selects_reach_either_chip_or_both)
{
	int left = request_low_active(26), right = request_low_active(16);

	ASSERT_EQ(0, system("simctl plug inky-impression-13in3" SPIDEV));
	hat.dc = request_line(22, GPIO_V2_LINE_FLAG_OUTPUT);
	ASSERT_TRUE(reset_by(27, 17));
	ASSERT_TRUE(command(0x50));
	EXPECT_EQ(0, count("bytes"));

	for (int chips = 3; chips; chips--) {
		char line[16];

		drive(left, chips & 1);
		drive(right, chips & 2);
		ASSERT_TRUE(command(0x50) && data("\x37", 1));
		drive(left, false);
		drive(right, false);
		snprintf(line, sizeof(line), "chips %d\n", chips);
		EXPECT_TRUE(logged(line));
	}
	EXPECT_EQ(3, count("selects"));
	EXPECT_TRUE(logged("cmd 50\n# cs-held\nbytes 37\n"));
}

static bool packet(void *bytes, size_t size)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (unsigned long)bytes, .rx_buf = (unsigned long)bytes, .len = size,
	};

	return await_high(hat.busy) && ioctl(hat.spi, SPI_IOC_MESSAGE(1), &transfer) >= 0;
}

TEST(packets_are_answered_on_miso)
{
	__u8 info[44] = { 0x10, 0x00 };

	ASSERT_EQ(0, system("simctl plug waveshare-6in-it8951" SPIDEV " --set=speed=20"));
	ASSERT_TRUE(set("hrdy-us 5000"));
	ASSERT_TRUE(reset_by(RESET, BUSY));
	ASSERT_TRUE(packet((__u8[]){ 0x60, 0x00, 0x03, 0x02 }, 4));
	ASSERT_TRUE(packet(info, sizeof(info)));
	EXPECT_EQ(800, info[4] << 8 | info[5]);
	EXPECT_EQ(600, info[6] << 8 | info[7]);
	EXPECT_EQ(1, count("commands"));
	EXPECT_TRUE(logged("clock 1000000\n"));
	EXPECT_TRUE(logged("\npacket 60 00 03 02\nwait 0\n"));
	EXPECT_TRUE(logged("\npacket 10 00 = A5 A5 03 20 02 58 "));
	EXPECT_TRUE(set("speed 1"));
}

TEST(zone_has_the_set_temperature)
{
	ASSERT_TRUE(set("zone-temperature -5000"));
	EXPECT_STREQ("-5000\n", contents("/sys/class/thermal/thermal_zone0/temp"));
}

TEST(bad_input_keeps_the_panel)
{
	ASSERT_EQ(0, system(FOUR_WIRES));
	EXPECT_NE(0, system("simctl plug nothing 2>/dev/null"));
	EXPECT_NE(0, system("simctl plug gdew027w3 -nothing 2>/dev/null"));
	EXPECT_FALSE(set("fault fail-nth=0") || set("speed fast") || set("nothing 1"));
	EXPECT_EQ(122, count("width"));
	EXPECT_EQ(0, access("/dev/spidev0.0", F_OK));
}

TEST_HARNESS_MAIN
