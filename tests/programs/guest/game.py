# SPDX-License-Identifier: GPL-2.0-only
"""An SDL program that shows photo.png."""
import pygame

pygame.display.init()
screen = pygame.display.set_mode((0, 0), pygame.FULLSCREEN)
pygame.mouse.set_visible(False)
photo = pygame.image.load("photo.png")
while not pygame.event.get(pygame.QUIT):
    screen.blit(photo, (0, 0))
    pygame.display.flip()
    pygame.time.wait(5000)
