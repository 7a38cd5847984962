format: 1
title: {en: A hunting tooth, sv: Udda kuggtal, nl: Een jachttand}
tags: [gears]
use: _shared.yaml
symbols: {x_sum: '\Sigma x', z_new: "z'"}
digits: 5
given:
  m: {one_of: [1.5, 2, 2.25, 2.5, 2.75, 3, 3.5, 4, 4.5, 5, 5.5, 6, 7, 8], unit: mm}
  alpha_0: 20 deg
  z_1: {from: 17, to: 38, step: 1}
  ratio: {one_of: [2, 3, 4, 5]}
  z_2: {is: ratio * z_1}
require:
  - z_2 <= 160
text:
  en: |
    A pair of spur gears without profile shift has $z_1$ and $z_2$ teeth. The ratio is a whole number, so the same teeth
    always meet, and wear unevenly. One wheel is therefore to gain or lose one tooth. The ratio should change as little as
    possible, and the centre distance $a_w$ not at all. The backlash is taken up by a positive profile shift, all of it on the
    pinion, whose teeth it strengthens.
  sv: |
    Ett par raka kugghjul utan profilförskjutning har kuggtalen $z_1$ och $z_2$. Utväxlingen är ett heltal, så samma kuggar
    möts hela tiden och slits ojämnt. Ett av hjulen ska därför få en kugg mer eller mindre. Utväxlingen ska ändras så lite
    som möjligt, och axelavståndet $a_w$ inte alls. Glappet tas upp med en positiv profilförskjutning, som helt läggs på
    drevet och stärker dess kuggar.
  nl: |
    Een paar rechte tandwielen zonder profielverschuiving heeft $z_1$ en $z_2$ tanden. De overbrengverhouding is een geheel
    getal, zodat steeds dezelfde tanden elkaar raken en ongelijk slijten. Eén wiel krijgt daarom een tand meer of minder. De
    verhouding moet zo min mogelijk veranderen, en de hartafstand $a_w$ helemaal niet. De speling wordt weggewerkt met een
    positieve profielverschuiving, die geheel op het rondsel komt en diens tanden sterker maakt.
data: [m, alpha_0, z_1, z_2]
figure:
  file: hunting-tooth.svg
  alt:
    en: A pinion with $z_1$ teeth and a large wheel with $z_2$, their centres $a_w$ apart.
    sv: Ett drev med $z_1$ kuggar och ett stort hjul med $z_2$, på axelavståndet $a_w$.
    nl: Een rondsel met $z_1$ tanden en een groot wiel met $z_2$, op de hartafstand $a_w$.
solution:
  - say:
      en: Without profile shift, the reference circles touch.
      sv: Utan profilförskjutning tangerar delningscirklarna varandra.
      nl: Zonder profielverschuiving raken de steekcirkels elkaar.
    let: a_w = m * (z_1 + z_2) / 2
    unit: mm
  - say:
      en: One tooth changes the ratio least on the large wheel. It must lose one, since only fewer teeth leave room for a positive shift.
      sv: En kugg ändrar utväxlingen minst på det stora hjulet. Det ska få en kugg mindre, eftersom bara färre kuggar ger plats för en positiv förskjutning.
      nl: Eén tand verandert de verhouding het minst op het grote wiel. Dat moet er een verliezen, want alleen minder tanden geven ruimte voor een positieve verschuiving.
    let: z_new = z_2 - 1
  - say:
      en: The changed wheel meshes with the other one as it was.
      sv: Det ändrade hjulet går mot det andra, som är oförändrat.
      nl: Het gewijzigde wiel grijpt in het andere, dat gelijk blijft.
    let: z_sum = z_1 + z_new if z_new > (z_1 + z_2) / 2 else z_new + z_2
    symbol: \Sigma z
  - say:
      en: The base circles and the old centre distance give the working pressure angle.
      sv: Grundcirklarna och det gamla axelavståndet ger ingreppsvinkeln.
      nl: Uit de basiscirkels en de oude hartafstand volgt de bedrijfsdrukhoek.
    let: alpha_w = acos(m * z_sum * cos(alpha_0) / (2 * a_w))
    unit: deg
  - say:
      en: No backlash at that angle takes this shift, with $\operatorname{inv} \alpha = \tan \alpha - \alpha$.
      sv: Glappfritt ingrepp vid den vinkeln kräver denna förskjutning, där $\operatorname{inv} \alpha = \tan \alpha - \alpha$.
      nl: Spelingvrij lopen bij die hoek vraagt deze verschuiving, met $\operatorname{inv} \alpha = \tan \alpha - \alpha$.
    let: x_sum = z_sum * (inv(alpha_w) - inv(alpha_0)) / (2 * tan(alpha_0))
    digits: 4
parts:
  - ask: {en: Find the centre distance $a_w$., sv: Bestäm axelavståndet $a_w$., nl: Bepaal de hartafstand $a_w$.}
    answer: a_w
    points: 2
    tolerance: 0.1%
    mistakes:
      - let: a_w = m * (z_1 + z_2)
        say:
          en: You added the diameters. The centre distance is the sum of the radii.
          sv: Du har adderat diametrarna. Axelavståndet är summan av radierna.
          nl: Je hebt de diameters opgeteld. De hartafstand is de som van de stralen.
        credit: 0.25
  - ask:
      en: Decide which wheel changes, and how. Give the new number of teeth $z_new$ of that wheel.
      sv: Avgör vilket hjul som ska ändras, och hur. Ange det hjulets nya kuggtal $z_new$.
      nl: Beslis welk wiel verandert, en hoe. Geef het nieuwe aantal tanden $z_new$ van dat wiel.
    answer: z_new
    points: 3
    whole: true
    mistakes:
      - let: z_new = z_2 + 1
        say:
          en: It is the right wheel, but one tooth more calls for a negative shift.
          sv: Det är rätt hjul, men en kugg mer kräver en negativ förskjutning.
          nl: Het is het juiste wiel, maar een tand meer vraagt een negatieve verschuiving.
        credit: 0.5
  - ask:
      en: Find the profile shift $x_sum$ that goes on the pinion.
      sv: Bestäm den profilförskjutning $x_sum$ som läggs på drevet.
      nl: Bepaal de profielverschuiving $x_sum$ die op het rondsel komt.
    answer: x_sum
    points: 5
    tolerance: 0.003
    few_values: true   # always a little over half a module
    mistakes:
      - let: x_sum = 0.5
        say:
          en: Half a module closes the gap between the reference circles, but leaves some backlash.
          sv: En halv modul fyller avståndet mellan delningscirklarna men lämnar ett glapp.
          nl: Een halve modulus overbrugt de afstand tussen de steekcirkels, maar laat speling over.
        credit: 0.2
examples:
  - set: {m: 4 mm, z_1: 20, z_2: 60}
    expect: {a_w: 160.0 mm, z_new: 59, x_sum: 0.522898}
