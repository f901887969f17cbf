package equichain.io.table;

import equichain.io.table.ColumnNames.Synonyms;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The titles of companies' own exports. The first release knew none of them. */
final class CompanyTitles {
  private static final String PRODUCT =
      "product = sku item material part component ingredient article itemid itemcode itemnumber itemno productid productcode partnumber partno materialnumber";
  private static final String SITE =
      "siteid sitecode plant plantid plantcode supplier supplierid suppliercode vendor vendorid warehouse dc depot facility factory node locationid locationcode";

  /** By list: lines of a field's path and its titles, folded. */
  private static final Map<String, List<String>> TITLES =
      Map.of(
          "firms",
              List.of(
                  "id = " + SITE,
                  PRODUCT + " productmade finishedgood finishedproduct",
                  "price = contractprice purchaseprice unitprice",
                  "capacity = throughput maxoutput productioncapacity maxcapacity maxsupply",
                  "cost.linear = conversioncost productioncost variablecost handlingcost",
                  "leadTime = productiontime productionleadtime",
                  "siteCapacity = linehours linecapacity availablehours hoursavailable sharedcapacity",
                  "workingDays = workdays operatingdays productiondays daysperweek days/week",
                  "siteUse = hoursperunit hours/unit"),
          "markets",
              List.of(
                  "id = customerid customercode marketid shipto site siteid",
                  PRODUCT,
                  "demand.quantity = qty forecast forecastqty forecastquantity orderqty orderquantity demandqty volume units",
                  "demand.price = salesprice unitprice netprice",
                  "period = week month day date weekno weekstarting orderdate deliverydate duedate"),
          "links",
              List.of(
                  "from = fromsite fromid shipfrom supplier supplierid vendor vendorid",
                  "to = tosite toid shipto deliverto customer",
                  PRODUCT,
                  "leadTime = transit lt",
                  "cost.linear = transportcost shippingcost freightrate",
                  "price = contractprice",
                  "share = quota allocation split sourcingshare sourcingsplit volume",
                  "duty = dutyrate tariff"),
          "recipes",
              List.of(
                  "product = parentsku parentitem finishedgood finishedproduct assembly sku",
                  "input = componentsku componentitem child material ingredient",
                  "units = usage"),
          "inventories",
              List.of(
                  "firm = location " + SITE,
                  PRODUCT.replace("product =", "input = product"),
                  "units = safetystock targetstock",
                  "cover = coverage stockcover"));

  /** A name, and a unit that follows it with no brackets. */
  static final Pattern WITH_BARE_UNIT =
      Pattern.compile(
          "(?is)(.{1,200}?)[\\s_,]*(/.*|(?<![a-z])per[\\s_].*|(?:in )?%|(?<![a-z])(?:in )?(?:days|weeks|months))");

  private CompanyTitles() {}

  static List<Synonyms> of(String list) {
    return TITLES.getOrDefault(list, List.of()).stream()
        .map(line -> line.split(" = ", 2))
        .map(parts -> new Synonyms(parts[0], List.of(parts[1].split(" "))))
        .toList();
  }
}
