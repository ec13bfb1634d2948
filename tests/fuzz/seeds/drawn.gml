graph [ directed 1
  node [ id 1 graphics [ x 1.5 y 200 ] ]
  node [ id 2 graphics [ x 40 y 20 ] ]
  node [ id 3 isGroup 1 ]
  edge [ source 1 target 2 cost 4 risk_group "a" risk_group "b" ]
  edge [ source 2 target 1 cost 4 ]
]
