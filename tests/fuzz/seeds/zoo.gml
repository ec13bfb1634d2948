Creator "cutplan's tests"
graph [
  label "ring" # a comment
  node [ id 0 label "Z&uuml;rich" Longitude 8.54 Latitude 47.37 ]
  node [ id 1 label "Genève" Longitude 6.14 Latitude 46.2 ]
  node [ id 2 label "None" ]
  edge [ source 0 target 1 id "e1" LinkSpeed "2.5" LinkSpeedUnits "G" LinkSpeedRaw 2500000000.0 ]
  edge [ source 1 target 2 id "e1" LinkSpeed "10" LinkSpeedUnits "G" ]
  edge [ source 2 target 2 ]
]
