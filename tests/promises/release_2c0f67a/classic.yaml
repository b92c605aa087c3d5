rcopt: 1
title: Two storeys, two bays
phase1:
  storeys: 2
  bays: 2
  strengths: {concrete: 16, steel: 415}
  factors: {dead: 1.4, live: 1.6, combined: 1.25}
  beams:
    - number: all
      length: 6
      width: 250
      effective_depth: 450
      flange_width: 1000
      flange_depth: 90
      axis_distance: 50
      EI: 80000
      steel_length: {end: 2, mid: 3.6}
      dead: 25
      live: 20
    - number: [3, 4]
      live: 7.5
  columns:
    - {number: all, height: 5, breadth: 300, depth: 400, effective_depth: 350, EI: 40000, steel_length: 2.5}
  wind_shear: [30, 10]
phase2:
  - name: I-1
    loading: I
    serviceability: 1.05
    symmetric: true
    hinges: case1
    steel: {beam_ends: 646.8358499, B1.right: 1427.410171, B2.left: 1427.410171, B3.left: 322.607554,
      B3.right: 877.9462585, B4.left: 877.9462585, B4.right: 322.607554, beam_mids: 615.1552536, B3.mid: 486.7344541,
      B4.mid: 486.7344541, columns: 0, C1.bottom: 127.5967641, C1.top: 159.5042752, C3.bottom: 127.5967641,
      C3.top: 159.5042752, C4.bottom: 537.5693608, C4.top: 571.6779114, C6.bottom: 537.5693608, C6.top: 571.6779114}
    rotations: {B1.right: -0.0006761015326, B2.right: -0.001270534004, B3.right: -0.001013960728,
      B4.right: -0.001257746648}
  - name: I-2
    loading: I
    serviceability: 1.05
    symmetric: true
    hinges: case2
    steel: {beam_ends: 640.7352283, B1.right: 1247.776716, B2.left: 1247.776716, B3.left: 322.607554,
      B3.right: 828.9834018, B4.left: 828.9834018, B4.right: 322.607554, beam_mids: 678.9246273, B3.mid: 506.5338801,
      B4.mid: 506.5338801, columns: 0, C1.top: 148.6332238, C3.top: 148.6332238, C4.bottom: 520.2072831,
      C4.top: 568.8161071, C6.bottom: 520.2072831, C6.top: 568.8161071}
    rotations: {B1.right: -0.001241888534, B2.left: -0.0005697790366, B2.right: -0.0016375, B3.left: -1.155519237e-05,
      B3.right: -0.001379892496, C2.top: 0.0004401428547, C3.bottom: -0.0005157276363, C4.bottom: 0.0001279062061,
      C6.bottom: -7.891324111e-05, C6.top: 0.001435163241}
  - name: I-3
    loading: I
    serviceability: 1.05
    symmetric: true
    hinges: case3
    steel: {beam_ends: 640.7352283, B1.right: 1188.242141, B2.left: 1188.242141, B3.left: 322.607554,
      B3.right: 872.5879416, B4.left: 872.5879416, B4.right: 322.607554, beam_mids: 672.9372034, B3.mid: 506.5338801,
      B4.mid: 506.5338801, columns: 0, C1.top: 148.6332238, C3.top: 148.6332238, C4.bottom: 520.2072831,
      C4.top: 568.8161071, C6.bottom: 520.2072831, C6.top: 568.8161071}
    rotations: {B1.right: -0.002721380487, B2.left: -0.0001979166667, B2.right: -0.00161875, B3.right: -0.0006708333333,
      B4.left: -0.0005416666667, B1.mid: 0.002071058675, C2.top: 0.0005979011755, C3.bottom: -0.0008688080968,
      C3.top: 0.0003718304605, C4.bottom: 0.001159314969, C6.top: 0.0013375}
  - name: II-own
    loading: II
    lower: {beam_ends: 0.74, beam_mids: 1, columns: 0.74}
    upper: {beam_ends: 1}
    hinges: {beam_ends: 1, B1.left: 0}
    moment_change: {C2.bottom: 1, C2.top: 1}
    steel: {beam_ends: 280.119739, B1.left: 688.6065471, B1.right: 1208.268126, B2.left: 1178.459656,
      B2.right: 505.5456759, B3.right: 831.1434829, B4.left: 776.6301259, B1.mid: 801.4040273, B2.mid: 895.2142139,
      B3.mid: 637.3962363, B4.mid: 660.6779311, columns: 0, C1.top: 10.38010908, C4.bottom: 645.5441819,
      C4.top: 417.8801886, C6.bottom: 444.6966314, C6.top: 414.515058}
    rotations: {B1.right: -0.001754794469, B2.left: -0.001179301664, B2.right: -0.002354288748, B3.left: -0.001008527306,
      B3.right: -0.001427067528, B4.left: -0.001113162361, B4.right: -0.001897925277}
