using System.Text;

namespace Isaar.Graph.Demo;

/// <summary>An invented finding aid for the demo's harbour board, with one example of each thing that a component may have.</summary>
internal static class DemoFindingAid
{
    private const string Ead = """
        <ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink">
          <eadheader>
            <eadid url="https://example.org/varnholm/hb">VA/HB</eadid>
            <profiledesc><langusage><language langcode="eng"/></langusage></profiledesc>
          </eadheader>
          <archdesc level="fonds">
            <did>
              <unitid>VA/HB</unitid><unittitle>Records of the Harbour Board</unittitle><unitdate>1868-1952</unitdate>
              <physdesc>4 volumes and 5 boxes</physdesc>
              <origination><corpname authfilenumber="v-harbour">Varnholm Harbour Board</corpname></origination>
              <repository><corpname authfilenumber="v-archives">Varnholm Town Archives</corpname></repository>
            </did>
            <scopecontent><p>Minutes, dues and works of the port. This finding aid is invented.</p></scopecontent>
            <accessrestrict><p>Open. Order a day ahead.</p></accessrestrict>
            <dsc>
              <c level="series">
                <did><unitid>VA/HB/1</unitid><unittitle>Minutes of the board</unittitle><unitdate>1868-1952</unitdate></did>
                <c level="file">
                  <did>
                    <unitid>VA/HB/1/1</unitid><unittitle>Minute book 1</unittitle><unitdate>1868-1889</unitdate>
                    <dao xlink:href="https://example.org/varnholm/hb/1/1.pdf"/>
                  </did>
                  <c level="item"><did><unittitle>Minutes of the first meeting</unittitle><unitdate>4 May 1868</unitdate></did></c>
                </c>
                <c level="file"><did><unitid>VA/HB/1/2</unitid><unittitle>Minute book 2</unittitle><unitdate>1890-1912</unitdate></did></c>
                <c level="file"><did><unitid>VA/HB/1/3</unitid><unittitle>Minute book 3</unittitle><unitdate>1913-1934</unitdate></did></c>
                <c level="file"><did><unitid>VA/HB/1/4</unitid><unittitle>Minute book 4</unittitle><unitdate>1935-1952</unitdate></did></c>
              </c>
              <c level="series">
                <did><unitid>VA/HB/2</unitid><unittitle>Harbour dues</unittitle></did>
                <c level="file"><did><unitid>VA/HB/2/1</unitid><unittitle>Ledgers of dues, 1868-1909</unittitle></did></c>
                <c level="file"><did><unitid>VA/HB/2/2</unitid><unittitle>Ledgers of dues, 1910-1952</unittitle></did></c>
              </c>
              <c level="file">
                <did>
                  <unitid>VA/HB/3</unitid><unittitle>Soundings and dredging reports</unittitle><unitdate>1890-1915</unitdate>
                  <origination><corpname authfilenumber="v-dredging">Varnholm Dredging Office</corpname></origination>
                </did>
              </c>
              <c level="file">
                <did><unitid>VA/HB/4</unitid><unittitle>Staff files</unittitle><unitdate>1920-1952</unitdate></did>
                <accessrestrict><p>Closed for 100 years. Ask the archivist for permission.</p></accessrestrict>
              </c>
              <c level="file" audience="internal">
                <did><unitid>VA/HB/5</unitid><unittitle>Papers awaiting appraisal</unittitle></did>
              </c>
            </dsc>
          </archdesc>
        </ead>
        """;

    public static (string Name, byte[] Bytes) File => ("harbour-board.xml", Encoding.UTF8.GetBytes(Ead));
}
