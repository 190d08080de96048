name: bltools
channels:
  - conda-forge
dependencies:
  - python=3.11  # Binder reads only this form, and ignores >=
  - numpy>=2.0
  - scipy>=1.13
  - matplotlib>=3.9
  - ipywidgets>=8.1
  - anywidget>=0.9.13
  - jupyterlab>=4.2
  - nbconvert>=7.16.5
  - openpyxl>=3.1
  - threadpoolctl>=3.5
  - pip
  - pip:
      - latex2mathml>=3.80
      - ambiance>=1.3
      - CoolProp>=6.6
      - .
