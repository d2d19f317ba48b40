# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,spd1657a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Colour e-paper panels with a packed-pixel controller

maintainers:
  - Epaper maintainers <maintainers@users.noreply.epaper.example>

description:
  These controllers drive four, six or seven inks from waveforms in their OTP.
  BUSY is low while they are busy, so busy-gpios is active low.

properties:
  # Made by "make panels": compatibles of colour
  compatible:
    oneOf:
      - items:
          - enum:
              - adafruit,eink-2in13-quad
              - adafruit,eink-3in52-quad
              - gooddisplay,gdey029f51h
              - gooddisplay,gdey0420f51
              - pimoroni,inky-phat-4colour
              - pimoroni,inky-what-4colour
              - waveshare,epd-10in2g
              - waveshare,epd-1in54g
              - waveshare,epd-2in13g
              - waveshare,epd-2in13g-v2
              - waveshare,epd-2in15g
              - waveshare,epd-2in66g
              - waveshare,epd-2in9g
              - waveshare,epd-3in5g
              - waveshare,epd-3in7g
              - waveshare,epd-4in2g
              - waveshare,epd-5in83g
              - waveshare,epd-7in5h
          - const: jadard,jd79661
      - items:
          - enum:
              - pimoroni,inky-impression-13in3
              - waveshare,epd-13in3e
          - const: novatek,nt61522
      - items:
          - enum:
              - pimoroni,inky-impression-4in0-e6
              - pimoroni,inky-impression-7in3
              - pimoroni,inky-impression-7in3-e6
              - waveshare,epd-1in64g
              - waveshare,epd-2in36g
              - waveshare,epd-3in0g
              - waveshare,epd-3in6e
              - waveshare,epd-4in0e
              - waveshare,epd-4in37g
              - waveshare,epd-7in3e
              - waveshare,epd-7in3f
              - waveshare,epd-7in3g
              - waveshare,epd-photopainter
          - const: solomon,spd1657a
      - items:
          - enum:
              - gooddisplay,gdey116f51
              - pimoroni,inky-what-ssd2683
              - waveshare,epd-3in97g
          - const: solomon,ssd2677
  # End

  spi-max-frequency:
    maximum: 10000000

  select-gpios:
    description:
      The chip selects of a panel with two controllers, which must be active
      together for most commands. The SPI bus's own select is not connected.
    items:
      - description: That of the left half, active low.
      - description: That of the right half, active low.

  no-busy:
    type: boolean
    description:
      The panel works although its BUSY line stays idle, so the time that each
      command takes must stand in for it.

allOf:
  - $ref: epaper-common.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: novatek,nt61522
    then:
      required:
        - dc-gpios
        - select-gpios
    else:
      properties:
        select-gpios: false
  # Made by "make panels": conditions of colour
  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - pimoroni,inky-impression-13in3
                - pimoroni,inky-impression-4in0-e6
                - pimoroni,inky-impression-7in3
                - pimoroni,inky-impression-7in3-e6
                - pimoroni,inky-phat-4colour
                - pimoroni,inky-what-4colour
                - pimoroni,inky-what-ssd2683
    then:
      properties:
        no-busy: false
  # End

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "waveshare,epd-7in3e", "solomon,spd1657a";
            reg = <0>;
            spi-max-frequency = <4000000>;
            reset-gpios = <&gpio 17 1>; /* active low */
            busy-gpios = <&gpio 24 1>; /* active low */
            dc-gpios = <&gpio 25 0>;
        };
    };
