## Fig 8. The tongue in the lattice, and the three codes
## claims: tongue mi-phase mi-frequency mi-combined anova
## The pictures are {data}. A: PLV (I), phase lead where the PLV is above {p.threshold} (II) and difference of frequency (III), over the pairs in {images} pictures. Distance stands for
## coupling, which is strongest at the top; a cell with no pairs is blank. IV: The cut at {p.section} pixels: the difference of frequency (line), the lead (squares) and the detuning itself (dashed). B: The example's intrinsic frequencies and their reconstructions, titled with their
## scores; the phase code is weighted by F = {factor:2}. C: Normalised mutual information, as mean ± 3 SEM, beside the values published for the photographs, the lattice as printed, and the score against other pictures.
## The analysis of variance gives F(2, {anova_df}) = {anova_f}; from 5 to 100 bins, the smallest step from one code to the next is {least_step:2}.
row_height = 4.35
eval figure(3, 4)
detuning = "set xlabel 'Detuning Δω (Hz)'; set xtics 6"
tongue = detuning . "; set ylabel 'Distance (px)'; set yrange [15.5:0.5]; set ytics (1, 5, 10, 15)"
picture = "set xrange [-0.5:p_side - 0.5]; set yrange [p_side - 0.5:-0.5]; set xtics 25; set ytics 25; " \
  . "set xlabel 'x (px)'; set ylabel 'y (px)'"

eval map('A I', 1, 1); eval tongue
set cbrange [0:1]; set cbtics 0.5; set cblabel 'PLV'
plot 'tongue.tsv' using 'detuning':'distance':'plv' with image notitle

eval map('II', 2, 1); eval tongue
eval signed_colours; set cbrange [-pi/2:pi/2]; set cbtics @pi_tics; set cblabel 'Lead (rad)'
set object 1 rectangle from graph 0,0 to graph 1,1 behind fillcolor rgb pale fillstyle solid noborder
plot 'tongue.tsv' using 'detuning':'distance':(column('plv') > p_threshold ? column('lead') : NaN) with image notitle

eval map('III', 3, 1); eval tongue
eval signed_colours; set cbrange [-12:12]; set cbtics 6; set cblabel 'Difference (Hz)' offset 0.6,0
plot 'tongue.tsv' using 'detuning':'distance':'difference' with image notitle

eval frame('IV', 1.2, 2, 1.4, 1.2); eval detuning
set xrange [-12:12]; set yrange [-12:12]; set ytics 6; set ylabel 'Freq. difference (Hz)'; set border 11
set y2range [-3:3]; set y2tics 1.5 offset -0.5,0 textcolor rgb red; set y2label 'Lead (rad)' offset -1,0 textcolor rgb red
cut(name) = column('distance') == p_section ? column(name) : NaN
plot x @guide, 'tongue.tsv' using 'detuning':(cut('difference')) with lines lc rgb black lw 1.3 notitle, \
     '' using 'detuning':(cut('lead')) axes x1y2 with points lt 2 ps 0.25 notitle

do for [k = 1:4] {
    code = word('stimulus frequency phase combined', k)
    eval map(k == 1 ? 'B' : '', k == 1 ? 3 : k - 1, k == 1 ? 2 : 3); eval picture
    set title k == 1 ? 'Stimulus' : sprintf('%s code, %.2f', word('- Frequency Phase Combined', k), value('v_example_' . code))
    set cblabel 'Frequency (Hz)' offset 0.4,0; set cbrange [p_base_frequency - 5:p_base_frequency + 15]; set cbtics 5
    if (k == 3) { eval signed_colours; set cbrange [-5:5]; set cblabel 'Correction (Hz)' }
    plot 'codes.tsv' using 'x':'y':code with image notitle
}

eval wide('C', 1.3, 4, 1.7)
set xrange [-0.6:2.6]; set xtics ('phase' 0, 'frequency' 1, 'combined' 2); set boxwidth 0.7
set ylabel 'Information'; set yrange [0:1]; set ytics 0.25
set key at graph 1.02, 0.9 left top
paper(c) = real(value('t_published_mi_' . word('phase frequency combined', int(c) + 1)))
plot 'scores.tsv' using 'code':'information' @bars notitle, \
     '' using 'code':(column('information') - 3 * column('sem')):(0):(6 * column('sem')) with vectors nohead lt 1 notitle, \
     '' using 'code':'information' with points lt 1 ps 0.3 title 'working reading', \
     '' using (column('code') + 0.2):(paper(column('code'))) @published title 'published', \
     '' using (column('code') - 0.2):'printed' with points lt 2 title 'as printed', \
     '' using 'code':'baseline' with points pt 2 ps 0.5 lc rgb black title 'other pictures'
