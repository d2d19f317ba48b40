# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1680.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels with a Solomon Systech SSD16xx controller

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  BUSY is high while these controllers are busy, so busy-gpios is active high.

properties:
  # Made by "make panels": compatibles of ssd16xx
  compatible:
    oneOf:
      - items:
          - enum:
              - adafruit,eink-1in54-ssd1608
              - waveshare,epd-1in54-v1
              - waveshare,epd-2in9-v1
          - const: solomon,ssd1608
      - items:
          - enum:
              - pimoroni,inky-what
              - pimoroni,inky-what-red
              - pimoroni,inky-what-red-ht
              - pimoroni,inky-what-yellow
          - const: solomon,ssd1619a
      - items:
          - enum:
              - gtk,epa122250a101a
              - waveshare,epd-2in13-v1
          - const: solomon,ssd1673
      - items:
          - enum:
              - adafruit,eink-2in13-bonnet-ssd1675
              - pimoroni,inky-phat
              - pimoroni,inky-phat-red
              - pimoroni,inky-phat-red-ht
              - pimoroni,inky-phat-yellow
              - waveshare,epd-2in13-v2
          - const: solomon,ssd1675a
      - items:
          - const: adafruit,eink-2in13-bonnet-ssd1675b
          - const: solomon,ssd1675b
      - items:
          - enum:
              - gooddisplay,gdey116z91
              - waveshare,epd-10in2b
              - waveshare,epd-13in3b
              - waveshare,epd-13in3k
              - waveshare,epd-3in7
              - waveshare,epd-3in97
              - waveshare,epd-4in26
              - waveshare,epd-5in0
              - waveshare,epd-7in5-hd
              - waveshare,epd-7in5b-hd
          - const: solomon,ssd1677
      - items:
          - enum:
              - adafruit,eink-2in13-bonnet
              - adafruit,eink-2in13-bonnet-legacy
              - adafruit,eink-2in13-red
              - adafruit,eink-2in9-red
              - dke,depg0213bn
              - gooddisplay,gdey0266t90
              - gooddisplay,gdey029t94
              - pimoroni,inky-phat-ssd1608
              - pimoroni,inky-phat-ssd1608-red
              - pimoroni,inky-phat-ssd1608-yellow
              - waveshare,epd-2in13-v3
              - waveshare,epd-2in13-v4
              - waveshare,epd-2in13b-v4
              - waveshare,epd-2in15b
              - waveshare,epd-2in66
              - waveshare,epd-2in66b
              - waveshare,epd-2in7-v2
              - waveshare,epd-2in7b-v2
              - waveshare,epd-2in9-v2
              - waveshare,epd-2in9b-v4
              - weact,epaper-2in9
              - weact,epaper-2in9-red
          - const: solomon,ssd1680
      - items:
          - enum:
              - adafruit,eink-1in54-red
              - gooddisplay,gdey0154d67
              - waveshare,epd-1in54-v2
              - waveshare,epd-1in54b-v2
              - weact,epaper-1in54
          - const: solomon,ssd1681
      - items:
          - enum:
              - adafruit,eink-4in2-red
              - orientdisplay,aes400300b00
              - pimoroni,inky-what-ssd1683
              - pimoroni,inky-what-ssd1683-red
              - pimoroni,inky-what-ssd1683-yellow
              - waveshare,epd-4in2-v2
              - waveshare,epd-4in2b-v2
              - waveshare,epd-5in79
              - waveshare,epd-5in79b
          - const: solomon,ssd1683
  # End

  spi-max-frequency:
    maximum: 20000000

allOf:
  - $ref: epaper-common.yaml#
  # Made by "make panels": conditions of ssd16xx
  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1608
              - solomon,ssd1673
    then:
      properties:
        spi-max-frequency:
          maximum: 4000000
  - if:
      properties:
        compatible:
          contains:
            enum:
              - solomon,ssd1619a
              - solomon,ssd1675a
              - solomon,ssd1675b
    then:
      properties:
        spi-max-frequency:
          maximum: 10000000
  # End

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "dke,depg0213bn", "solomon,ssd1680";
            reg = <0>;
            spi-max-frequency = <10000000>;
            reset-gpios = <&gpio 17 1>; /* active low */
            busy-gpios = <&gpio 24 0>;
            dc-gpios = <&gpio 25 0>;
            enable-gpios = <&gpio 18 0>;
            rotation = <90>;
        };
    };
