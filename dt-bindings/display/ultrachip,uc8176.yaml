# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/ultrachip,uc8176.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: E-paper panels with a two-plane UltraChip controller

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  These controllers and Ilitek's IL91874 share a command set, and hold two
  planes of one bit a pixel. BUSY is low while they are busy, so busy-gpios is
  active low.

properties:
  # Made by "make panels": compatibles of uc81xx
  compatible:
    oneOf:
      - items:
          - enum:
              - adafruit,eink-2in7-il91874
              - gooddisplay,gdew027w3
              - waveshare,epd-2in7b-v1
          - const: ilitek,il91874
      - items:
          - enum:
              - adafruit,eink-1in54-il0373
              - adafruit,eink-2in13-flex
              - adafruit,eink-2in13-il0373
              - adafruit,eink-2in9-flex
              - adafruit,eink-2in9-il0373
              - waveshare,epd-1in54-des
              - waveshare,epd-1in54c
              - waveshare,epd-2in13-bc
              - waveshare,epd-2in13-des
              - waveshare,epd-2in13b-v3
              - waveshare,epd-2in13d
              - waveshare,epd-2in9-bc
              - waveshare,epd-2in9-des
              - waveshare,epd-2in9b-v3
              - waveshare,epd-2in9d
          - const: ultrachip,uc8151
      - items:
          - enum:
              - adafruit,eink-4in2-il0398
              - waveshare,epd-4in2-bc
              - waveshare,epd-4in2-v1
          - const: ultrachip,uc8176
      - items:
          - enum:
              - adafruit,eink-5in83
              - adafruit,eink-7in5
              - adafruit,eink-7in5-tri
              - gooddisplay,gdey0583t81
              - waveshare,epd-5in83-v2
              - waveshare,epd-5in83b-v2
              - waveshare,epd-7in5-v2
              - waveshare,epd-7in5b-v2
          - const: ultrachip,uc8179
      - items:
          - enum:
              - adafruit,eink-3in7
              - adafruit,eink-3in7-tri
              - gooddisplay,gdey037t03
              - waveshare,epd-3in52b
          - const: ultrachip,uc8253
      - items:
          - enum:
              - waveshare,epd-4in2b-v2-old
              - waveshare,epd-4in2b-v2-uc
          - const: ultrachip,uc8276
  # End

  spi-max-frequency:
    maximum: 10000000

  ink:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [red, yellow]
    default: red
    description: The third ink, on the panels that are made with either.

  new-glass:
    type: boolean
    description:
      The panel is of the later production, sold under the same name, whose OTP
      also holds fast, partial and grey waveforms.

allOf:
  - $ref: epaper-common.yaml#
  # Made by "make panels": conditions of uc81xx
  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - waveshare,epd-2in13-bc
                - waveshare,epd-2in9-bc
                - waveshare,epd-4in2-bc
    then:
      properties:
        ink: false
  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - adafruit,eink-3in7
                - waveshare,epd-5in83-v2
                - waveshare,epd-7in5-v2
                - waveshare,epd-7in5b-v2
    then:
      properties:
        new-glass: false
  # End

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd-7in5-v2", "ultrachip,uc8179";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 1>; /* active low */
            busy-gpios = <&gpio 24 1>; /* active low */
            dc-gpios = <&gpio 25 0>;
            new-glass;
        };
    };
