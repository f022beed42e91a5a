# What builds, packs and tests Lode on any Linux, with no root. deploy/environment.sh makes it and activates it.
name: lode
channels: [conda-forge]
dependencies:
  # Tools
  - ccache
  - cmake >=3.25
  - cxx-compiler
  - mold
  - ninja
  - nodejs
  - pkg-config
  # The oldest C library that the programs, and so the wheel, will run on.
  - sysroot_linux-64 2.17

  # Libraries
  - cli11
  - cpp-httplib
  - expat
  - fmt
  - libabseil
  - libboost-devel
  - libgrpc
  - libhwy
  - libprotobuf
  - librdkit-dev
  - libutf8proc
  - libzip
  - nlohmann_json
  - openssl
  - prometheus-cpp
  - pugixml
  - re2
  - rocksdb
  - spdlog >=1.15 # Older ones do not say which fmt they need.
  - tbb-devel
  - xxhash
  - zlib

  # The wheel
  - freetype # For its licence, which its library comes without.
  - patchelf
  - pip
  - python >=3.10
  - setuptools
  - wheel

  # The tests
  - curl
  - distributed
  - gmock
  - graphviz
  - grpcio
  - networkx
  - openpyxl
  - pandas
  - protobuf
  - pytest
  - rdkit
  - scikit-learn
  - time
  - tqdm
