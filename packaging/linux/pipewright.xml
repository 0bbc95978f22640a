<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pipewright-project">
    <comment>Pipewright project</comment>
    <sub-class-of type="application/json"/>
    <icon name="pipewright"/>
    <glob pattern="*.pwn"/>
  </mime-type>
</mime-info>
