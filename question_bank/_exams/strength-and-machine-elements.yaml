format: 1
title: Tentamen i hållfasthetslära och maskinelement
language: sv
anonymous: true
minutes: 240
cover:   # the course, its staff and its dates are made up
  course: Hållfasthetslära och maskinelement
  code: HM102
  department: Institutionen för maskinteknik
  date: 1 juni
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
sections:
  - title: Hållfasthetslära
    minimum: 6
    questions: [strength/hung-beam, strength/stepped-shaft, strength/wind-frame]
  - title: Maskinelement
    minimum: 4
    questions: [bearings/raised-axial-load, springs/bandsaw]
grading:
  round_to: 0.5
  grades: {3: 10, 4: 15, 5: 20}
  fail: U
