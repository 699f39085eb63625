<?xml version="1.0" encoding="utf-8"?>
<!-- An invented finding aid for the tutorial. -->
<ead xmlns="urn:isbn:1-931666-22-9">
  <eadheader>
    <eadid>EL/WC</eadid>
    <filedesc><titlestmt><titleproper>Records of the Water Committee</titleproper></titlestmt></filedesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>EL/WC</unitid>
      <unittitle>Records of the Water Committee</unittitle>
      <unitdate>1898-1974</unitdate>
      <origination><corpname authfilenumber="B3">Eldbury Water Committee</corpname></origination>
      <repository>Eldbury Record Office</repository>
    </did>
    <accessrestrict><p>Open. Order a day ahead.</p></accessrestrict>
    <dsc>
      <c level="series">
        <did><unitid>EL/WC/1</unitid><unittitle>Minutes</unittitle><unitdate>1898-1974</unitdate></did>
        <c level="file"><did><unitid>EL/WC/1/1</unitid><unittitle>Minute book 1</unittitle><unitdate>1898-1920</unitdate></did></c>
        <c level="file"><did><unitid>EL/WC/1/2</unitid><unittitle>Minute book 2</unittitle><unitdate>1921-1974</unitdate></did></c>
      </c>
      <c level="file"><did><unitid>EL/WC/2</unitid><unittitle>Plans of the reservoir</unittitle><unitdate>1905-1912</unitdate></did></c>
    </dsc>
  </archdesc>
</ead>
