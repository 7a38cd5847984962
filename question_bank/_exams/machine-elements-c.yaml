format: 1
title: Tentamen i maskinelement C
language: sv
anonymous: true
minutes: 240
cover:   # the course, its staff and its dates are made up
  course: Maskinelement
  code: ME101
  department: Institutionen för maskinteknik
  date: 23 augusti
  time: 8.30–12.30
  room: Sal A
  examiner: Kursens examinator
  contact: Examinatorn besöker salen kl. 9.30 och 11.30.
  aids: Valfri räknare och kursens formelsamling.
  solutions: Läggs ut på kurshemsidan dagen efter tentamen.
  results: Meddelas inom 15 arbetsdagar.
  review: Tid och plats meddelas tillsammans med resultatet.
  instructions:
    - Motivera de ekvationer som du ställer upp.
    - Lös bara en uppgift på varje blad, och numrera bladen.
    - Använd inte röd penna.
questions:
  - id: bearings/system-upgrade
  - id: bolts/pressure-vessel
  - id: brakes/motorcycle
  - id: gears/hunting-tooth
  - id: springs/chair-damper
grading:
  pass: 20
