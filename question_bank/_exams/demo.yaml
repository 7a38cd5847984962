format: 1
title: Exam in machine elements
language: en
seed: demo   # leave this out of a real exam, and the seed is secret and random
minutes: 240
cover:       # the course, its staff and its dates are made up
  course: Machine elements
  code: ME101
  department: Department of Mechanical Engineering
  date: 14 January
  time: 8:30–12:30
  room: Hall A
  examiner: The course examiner
  contact: The examiner visits the hall at 9:30 and 11:30.
  aids: Any calculator, and the course's formula sheet.
  solutions: On the course page the day after the exam.
  results: Within 15 working days.
  review: The time and place come with the results.
  instructions:
    - Justify the equations that you set up.
    - Solve one problem on each sheet, and number the sheets.
    - Do not use a red pen.
questions:
  - id: brakes/disc-torque
  - id: bearings/countershaft
  - id: bolts/pressure-vessel
  - id: belts/pivoted-motor
  - id: springs/chair-damper
grading:
  grades: {3: 20, 4: 30, 5: 40}
