<#macro figure item>
<figure><div class="chart">${item.svg?no_esc}</div><figcaption>${item.caption}</figcaption></figure>
</#macro>
<#macro table item>
<#local numeric = item.columns?map(column -> column?starts_with("#"))?sequence>
<div class="table"><table>
<thead><tr><#list item.columns as column><th scope="col"<#if numeric[column?index]> class="n"</#if>>${column?remove_beginning("#")}</th></#list></tr></thead>
<tbody>
<#list item.rows as row>
<tr><#list row as cell><td<#if numeric[cell?index]> class="n<#if (cell?length > 20)> wraps</#if>"<#elseif (cell?length > 48)> class="long"<#elseif (cell?length > 20)> class="wraps"</#if>>${cell}</td></#list></tr>
</#list>
</tbody>
</table></div>
</#macro>
<#macro show blocks>
<#list blocks as block>
<#switch block.kind()>
<#on "text">
<p>${block.text}</p>
<#on "heading">
<h3>${block.text}</h3>
<#on "code">
<pre>${block.text}</pre>
<#on "items">
<ul><#list block.items as item><li>${item}</li></#list></ul>
<#on "table">
<@table block/>
<#on "figure">
<div class="wide"><@figure block/></div>
<#on "explorer">
<div class="explorer"><@figure block.map/><script type="application/json">${block.data?no_esc}</script></div>
<#if (block.leftOut > 0)><p>The map has no room for the last ${block.leftOut?c} of its layers. The CSV files have their values.</p></#if>
<#on "gallery">
<div class="gallery"><#list block.figures as item><@figure item/></#list></div>
<#on "folded">
<details><summary>${block.summary}</summary><@show block.blocks/></details>
</#switch>
</#list>
</#macro>
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${headline}: ${title}</title>
<style>
<#include "report.css" parse=false>
</style>
</head>
<body>
<header>
<p class="kicker">Land-use calibration report</p>
<h1>${title}</h1>
<p class="subtitle">${subtitle}</p>
<div class="verdict ${status}"><strong>${headline}</strong><p>${summary}</p></div>
<p class="primer">A shadow price is the correction to a price that the model needs to reproduce what was observed. A sector's
misfit is what the model gets wrong with every such correction at 0.</p>
<nav aria-label="Contents"><#list chapters as chapter><a href="#${chapter.id}">${chapter.title}</a></#list></nav>
</header>
<main>
<#list chapters as chapter>
<section id="${chapter.id}">
<h2>${chapter.title}</h2>
<@show chapter.blocks/>
</section>
</#list>
</main>
<script>
<#include "report.js" parse=false>
<#include "map.js" parse=false>
</script>
</body>
</html>
