# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2317 # "check" calls the functions
# The Python package on the driver.
# shellcheck source=tests/epaperctl/guest/common.sh
. ./common.sh

export PYTHONPATH=libraries
# A black pixel in the first of the glass's bytes, and white in the others
marked='from PIL import Image
picture = Image.new("1", (122, 250), 1)
picture.putpixel((0, 0), 0)'

shows_mark() {
	same "0 1" "$(od -An -tu1 -N1 $model/glass | xargs) $(tr -d '\001' <$model/glass | wc -c)"
}

readme() {
	simctl plug depg0213bn
	python3 -c "$marked
picture.save('photo.png')"
	awk '/^```python/ { on = 1; next } /^```/ { on = 0 } on' README.md >readme.py
	setpriv --reuid=65534 --regid=65534 --groups=video python3 readme.py
	shows_mark
	same 0 "$(count refreshing)"
	refused "video group" setpriv --reuid=65534 --regid=65534 --clear-groups python3 readme.py
	simctl fault spi-error
	refused "the refresh failed: SPI" python3 -c 'import epaperctl; epaperctl.Panel().clear()'
	simctl fault none
}

any_rotation() {
	for rotation in 90 180 270; do
		simctl plug depg0213bn rotation=$rotation
		epaperctl run python3 -c "$marked
from shop_epd.panels import Mono
Mono().display(Mono().getbuffer(picture))"
		shows_mark
	done
}

one_refresh_a_picture() {
	simctl plug waveshare-2in13b-v4
	# The guest has no logins, and so no rules for them.
	printf '%s required pam_permit.so\n' auth account session >/etc/pam.d/sudo
	epaperctl run sudo -u root python3 -c "$marked
import sys
sys.path += ['libraries']
from shop_epd.panels import Mono
epd = Mono()
for x in (1, 2, 0):
    epd.init()
    epd.Clear()
    epd.display(epd.getbuffer(picture.rotate(0, translate=(x, 0), fillcolor=1)))
    epd.sleep()"
	shows_mark
	same 3 "$(count full_refreshes)"
}

a_clear_that_stays() {
	epaperctl run python3 -c 'import time
from shop_epd.panels import Mono
Mono().Clear()
time.sleep(600)' &
	until [ "$(tr -d '\001' <$model/glass | wc -c)" = 0 ]; do
		kill -0 $!
		sleep 1
	done
	kill $!
}

check "the README's script, and its errors" readme
check "a vendor's program lands alike in any rotation" any_rotation
check "under sudo, a clear before each picture costs no refresh" one_refresh_a_picture
check "a clear that no picture follows is shown" a_clear_that_stays
finish
