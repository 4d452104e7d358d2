<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN" sourcelanguage="en">
 <context>
  <name>wastehawk</name>
  <message>
   <source>Kitchen waste</source>
   <translation>厨余垃圾</translation>
  </message>
  <message>
   <source>Other waste</source>
   <translation>其他垃圾</translation>
  </message>
  <message>
   <source>Own</source>
   <translation>自有车</translation>
  </message>
  <message>
   <source>Outsourced</source>
   <translation>外包车</translation>
  </message>
  <message>
   <source>Helsinki, rounds</source>
   <translation>赫尔辛基（固定线路）</translation>
  </message>
  <message>
   <source>Mixed waste</source>
   <translation>混合垃圾</translation>
  </message>
  <message>
   <source>Food waste</source>
   <translation>餐厨垃圾</translation>
  </message>
  <message>
   <source>Paper</source>
   <translation>纸类</translation>
  </message>
  <message>
   <source>Depot (assumed)</source>
   <translation>车场（假设）</translation>
  </message>
  <message>
   <source>Mixed waste station (assumed)</source>
   <translation>混合垃圾转运站（假设）</translation>
  </message>
  <message>
   <source>Food waste station (assumed)</source>
   <translation>餐厨垃圾转运站（假设）</translation>
  </message>
  <message>
   <source>Paper station (assumed)</source>
   <translation>纸类转运站（假设）</translation>
  </message>
  <message>
   <source>Helsinki</source>
   <translation>赫尔辛基</translation>
  </message>
  <message>
   <source>Kitchen-waste station (assumed)</source>
   <translation>厨余垃圾转运站（假设）</translation>
  </message>
  <message>
   <source>Other-waste station (assumed)</source>
   <translation>其他垃圾转运站（假设）</translation>
  </message>
  <message>
   <source>Xiangzhou, fitted</source>
   <translation>香洲（拟合）</translation>
  </message>
  <message>
   <source>Depot</source>
   <translation>车场</translation>
  </message>
  <message>
   <source>Kitchen-waste station</source>
   <translation>厨余垃圾转运站</translation>
  </message>
  <message>
   <source>Other-waste station</source>
   <translation>其他垃圾转运站</translation>
  </message>
  <message>
   <source>Xiangzhou</source>
   <translation>香洲</translation>
  </message>
  <message>
   <source>{file}: cannot be read ({cause}). Check the name and your access to it.</source>
   <translation>{file}：无法读取（{cause}）。请检查文件名和访问权限。</translation>
  </message>
  <message>
   <source>{file}: is larger than the limit of {limit} MB. Use a smaller file.</source>
   <translation>{file}：超过 {limit} MB 的上限。请使用较小的文件。</translation>
  </message>
  <message>
   <source>is not UTF-8 text. Save it as JSON in UTF-8.</source>
   <translation>不是 UTF-8 文本。请另存为 UTF-8 编码的 JSON。</translation>
  </message>
  <message>
   <source>holds absurdly deep nesting or long numbers. Check that it is the right file.</source>
   <translation>嵌套过深或数字过长。请确认文件是否选对。</translation>
  </message>
  <message>
   <source>is not valid JSON at line {line}, column {column} ({cause}). Correct it there.</source>
   <translation>第 {line} 行第 {column} 列不是有效的 JSON（{cause}）。请在该处更正。</translation>
  </message>
  <message>
   <source>The new file is saved as {file}.</source>
   <translation>新文件已另存为 {file}。</translation>
  </message>
  <message>
   <source>The folder for temporary files cannot be written ({cause}). Free some space on its disk, or name another folder in the environment variable TMPDIR.</source>
   <translation>无法写入临时文件夹（{cause}）。请清理其所在磁盘的空间，或在环境变量 TMPDIR 中指定其他文件夹。</translation>
  </message>
  <message>
   <source>it is not a regular file</source>
   <translation>它不是普通文件</translation>
  </message>
  <message>
   <source>it is read-only</source>
   <translation>该文件为只读</translation>
  </message>
  <message>
   <source>{file}: is open in another program, such as Excel. Close it there, and try again.</source>
   <translation>{file}：已在其他程序（如 Excel）中打开。请在该程序中关闭后重试。</translation>
  </message>
  <message>
   <source>{file}: cannot be written ({cause}). Free some space, or choose another disk.</source>
   <translation>{file}：无法写入（{cause}）。请清理磁盘空间，或选择其他磁盘。</translation>
  </message>
  <message>
   <source>{file}: cannot be written ({cause}). Choose another name or folder.</source>
   <translation>{file}：无法写入（{cause}）。请换一个文件名或文件夹。</translation>
  </message>
  <message>
   <source>The route planner needs {file}, which this computer lacks. Install the Microsoft Visual C++ Redistributable from {address}, and start Wastehawk again.</source>
   <translation>路线规划需要 {file}，但本机没有该文件。请从 {address} 安装 Microsoft Visual C++ 可再发行程序包，然后重新启动 Wastehawk。</translation>
  </message>
  <message>
   <source>Mon Tue Wed Thu Fri Sat Sun</source>
   <translation>周一 周二 周三 周四 周五 周六 周日</translation>
  </message>
  <message>
   <source>Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec</source>
   <translation>1月 2月 3月 4月 5月 6月 7月 8月 9月 10月 11月 12月</translation>
  </message>
  <message>
   <source>{weekday} {day} {month}</source>
   <translation>{month}{day}日 {weekday}</translation>
  </message>
  <message>
   <source>{weekday}, day {day}</source>
   <translation>第{day}天 {weekday}</translation>
  </message>
  <message>
   <source>Day {day}</source>
   <translation>第 {day} 天</translation>
  </message>
  <message>
   <source>{day}, {time}</source>
   <translation>{day} {time}</translation>
  </message>
  <message>
   <source>The time range is empty. Choose one between {start} and {end}.</source>
   <translation>时间范围为空。请在 {start} 到 {end} 之间选择。</translation>
  </message>
  <message>
   <source>No truck is called {id!r}. Use one of: {known}.</source>
   <translation>没有名为 {id!r} 的车辆。请使用以下之一：{known}。</translation>
  </message>
  <message>
   <source>The scenario has no truck {id!r}, so it has no work to show.</source>
   <translation>场景中没有车辆 {id!r}，因此没有可显示的作业。</translation>
  </message>
  <message>
   <source>it waits for the next round</source>
   <translation>等待下一轮清运</translation>
  </message>
  <message>
   <source>no suitable route is running</source>
   <translation>没有合适的在途路线</translation>
  </message>
  <message>
   <source>no truck is free</source>
   <translation>没有空闲车辆</translation>
  </message>
  <message>
   <source>the load does not fit</source>
   <translation>车厢装不下</translation>
  </message>
  <message>
   <source>an access window would be missed</source>
   <translation>会错过可作业时段</translation>
  </message>
  <message>
   <source>the tour would last too long</source>
   <translation>车次时间会过长</translation>
  </message>
  <message>
   <source>the tour would be longer than the truck's range</source>
   <translation>行程会超出车辆的续航里程</translation>
  </message>
  <message>
   <source>it would cost too much</source>
   <translation>成本过高</translation>
  </message>
  <message>
   <source>no truck carries its waste</source>
   <translation>没有车辆能装运该站点的垃圾</translation>
  </message>
  <message>
   <source>no truck for its waste has the skill that it needs</source>
   <translation>装运该垃圾的车辆都不具备所需的作业能力</translation>
  </message>
  <message>
   <source>no truck can reach it by the streets open to it</source>
   <translation>没有车辆能经允许通行的街道到达</translation>
  </message>
  <message>
   <source>no shift has time left for it</source>
   <translation>没有班次还有时间清运</translation>
  </message>
  <message>
   <source>the station is closed</source>
   <translation>转运站已关闭</translation>
  </message>
  <message>
   <source>the station has reached its daily limit</source>
   <translation>转运站已达到每日限量</translation>
  </message>
  <message>
   <source>the queue at the station is too long</source>
   <translation>转运站排队过长</translation>
  </message>
  <message>
   <source>no round calls there</source>
   <translation>没有线路经过该站点</translation>
  </message>
  <message>
   <source>its round fell on a day off and was not made up</source>
   <translation>其线路适逢休息日，且未补收</translation>
  </message>
  <message>
   <source>its round's truck is off, and no other took it over</source>
   <translation>其线路的车辆停运，且无其他车辆接替</translation>
  </message>
  <message>
   <source>the waste left by a day off or a truck that was off fills the shift</source>
   <translation>休息日或车辆停运积压的垃圾占满了班次</translation>
  </message>
  <message>
   <source>there is nothing to collect</source>
   <translation>没有垃圾可清运</translation>
  </message>
  <message>
   <source>the crew could not get at it</source>
   <translation>班组无法靠近该站点</translation>
  </message>
  <message>
   <source>its truck is off or broken down, and no other has room for it</source>
   <translation>其车辆缺勤或故障，其他车辆也没有余量</translation>
  </message>
  <message>
   <source>it should be done by now, but its crew has marked nothing</source>
   <translation>按计划应已完成，但其班组尚无任何标记</translation>
  </message>
  <message>
   <source>its shift ended before it was marked as done</source>
   <translation>班次结束时仍未标记为完成</translation>
  </message>
  <message>
   <source>it fits on no route, and is not yet worth sending a truck for</source>
   <translation>没有路线能容纳它，暂时也不值得为它派车</translation>
  </message>
  <message>
   <source>a truck has already set off for that stop</source>
   <translation>已有车辆驶向该停靠点</translation>
  </message>
  <message>
   <source>that truck is off duty, broken down or on its way home</source>
   <translation>该车不在班、发生故障或正在返回</translation>
  </message>
  <message>
   <source>that truck lacks a skill that the site needs</source>
   <translation>该车不具备该站点所需的作业能力</translation>
  </message>
  <message>
   <source>its truck, site or station is not in this run</source>
   <translation>所涉车辆、站点或转运站不在本次模拟中</translation>
  </message>
  <message>
   <source>Add a truck or a shift around that day.</source>
   <translation>请在该日前后增加车辆或班次。</translation>
  </message>
  <message>
   <source>Move the week on after a day off, or add a truck or a shift then.</source>
   <translation>请在休息日后顺延本周线路，或届时增加车辆或班次。</translation>
  </message>
  <message>
   <source>Have rounds made up, or add a truck or a shift around that day.</source>
   <translation>请安排补收，或在该日前后增加车辆或班次。</translation>
  </message>
  <message>
   <source>Move it to a truck, or simulate another day.</source>
   <translation>请将其指派给某辆车，或再模拟一天。</translation>
  </message>
  <message>
   <source>Add a larger truck.</source>
   <translation>请增加更大的车辆。</translation>
  </message>
  <message>
   <source>Widen its access window.</source>
   <translation>请放宽其可作业时段。</translation>
  </message>
  <message>
   <source>Allow longer tours.</source>
   <translation>请允许更长的车次。</translation>
  </message>
  <message>
   <source>Add a truck, or give the trucks a longer range.</source>
   <translation>请增加车辆，或加大车辆的续航里程。</translation>
  </message>
  <message>
   <source>Give a truck a compartment for it.</source>
   <translation>请为某种车辆增加相应的车厢。</translation>
  </message>
  <message>
   <source>Give that skill to a truck that carries its waste.</source>
   <translation>请为装运该垃圾的车辆添加这项作业能力。</translation>
  </message>
  <message>
   <source>Add a smaller truck, reopen a closed street, or move the site.</source>
   <translation>请增加较小的车辆、重新开放封闭的街道，或移动该站点。</translation>
  </message>
  <message>
   <source>Add a shift or lengthen one.</source>
   <translation>请增加或延长班次。</translation>
  </message>
  <message>
   <source>Keep a station for its waste open longer.</source>
   <translation>请延长接收该垃圾的转运站的开放时间。</translation>
  </message>
  <message>
   <source>Raise that limit, or add a station.</source>
   <translation>请提高限量，或增加转运站。</translation>
  </message>
  <message>
   <source>Add a bay or a station.</source>
   <translation>请增加卸料位或转运站。</translation>
  </message>
  <message>
   <source>Add it to a round, or choose another policy.</source>
   <translation>请把它加入某条线路，或选择其他策略。</translation>
  </message>
  <message>
   <source>Have the way cleared. It is carried over to the next day.</source>
   <translation>请清除障碍。该站点将结转到下一天。</translation>
  </message>
  <message>
   <source>Find another truck. Otherwise it is carried over to the next day.</source>
   <translation>请另找车辆，否则将结转到下一天。</translation>
  </message>
  <message>
   <source>Add the crew's marks.</source>
   <translation>请添加班组的标记。</translation>
  </message>
  <message>
   <source>Add the crew's marks. Otherwise it is carried over to the next day.</source>
   <translation>请添加班组的标记，否则将结转到下一天。</translation>
  </message>
  <message>
   <source>Report it full if it cannot wait.</source>
   <translation>如果不能等待，请将其报告为已满。</translation>
  </message>
  <message>
   <source>Give the round to another truck.</source>
   <translation>请将该线路交给另一辆车。</translation>
  </message>
  <message>
   <source>Add trucks, or choose another fleet.</source>
   <translation>请增加车辆，或选择其他车队。</translation>
  </message>
  <message>
   <source>The peak is over: routes planned for {cost} (stops: {points:.0f}, trucks: {trucks:.0f})</source>
   <translation>高峰结束：已规划路线，预计花费 {cost}（{points:.0f} 个停靠点，{trucks:.0f} 辆车）</translation>
  </message>
  <message>
   <source>A shift starts: routes planned for {cost} (stops: {points:.0f}, trucks: {trucks:.0f})</source>
   <translation>班次开始：已规划路线，预计花费 {cost}（{points:.0f} 个停靠点，{trucks:.0f} 辆车）</translation>
  </message>
  <message>
   <source>{truck} starts its round (stops: {points:.0f})</source>
   <translation>{truck} 开始行驶其线路（{points:.0f} 个停靠点）</translation>
  </message>
  <message>
   <source>The waiting sites get routes, for {cost} (stops: {points:.0f}, trucks: {trucks:.0f})</source>
   <translation>为等候中的站点安排了路线，预计花费 {cost}（{points:.0f} 个停靠点，{trucks:.0f} 辆车）</translation>
  </message>
  <message>
   <source>Routes planned again, for {cost} (stops: {points:.0f}, trucks: {trucks:.0f})</source>
   <translation>已重新规划路线，预计花费 {cost}（{points:.0f} 个停靠点，{trucks:.0f} 辆车）</translation>
  </message>
  <message>
   <source>Trucks are sent out (stops: {points:.0f}, trucks: {trucks:.0f})</source>
   <translation>派出车辆（{points:.0f} 个停靠点，{trucks:.0f} 辆车）</translation>
  </message>
  <message>
   <source>{truck_type} stays at home: the bins can wait. Next expected out: {next}</source>
   <translation>{truck_type}留在车场：垃圾桶还可以等。预计下次出车：{next}</translation>
  </message>
  <message>
   <source>{truck_type} stays at home: the bins can wait</source>
   <translation>{truck_type}留在车场：垃圾桶还可以等</translation>
  </message>
  <message>
   <source>Routes changed to save {saved} (stops changed: {changed:.0f})</source>
   <translation>调整路线，节省 {saved}（变动 {changed:.0f} 个停靠点）</translation>
  </message>
  <message>
   <source>{place} is not full yet, and gives way to other stops</source>
   <translation>{place} 尚未装满，让位给其他停靠点</translation>
  </message>
  <message>
   <source>{place} joins the route of {truck} for {added}; an extra truck would cost {against}</source>
   <translation>{place} 加入 {truck} 的路线，多花 {added}；另派一辆车需 {against}</translation>
  </message>
  <message>
   <source>{place} joins the route of {truck} for {added}</source>
   <translation>{place} 加入 {truck} 的路线，多花 {added}</translation>
  </message>
  <message>
   <source>{place} joins the route of {truck}, expected at {arrival}</source>
   <translation>{place} 加入 {truck} 的路线，预计 {arrival} 到达</translation>
  </message>
  <message>
   <source>{truck} is sent to {place} for {added}; a detour would cost {against}</source>
   <translation>派{truck} 前往 {place}，花费 {added}；让在途车辆绕行需 {against}</translation>
  </message>
  <message>
   <source>{truck} is sent to {place} for {added}</source>
   <translation>派{truck} 前往 {place}，花费 {added}</translation>
  </message>
  <message>
   <source>{place} waits: a detour by {truck} would cost {added}, an extra truck only {against}</source>
   <translation>{place} 等候：{truck} 绕行需 {added}，另派一辆车只需 {against}</translation>
  </message>
  <message>
   <source>{place} waits: {obstacle}</source>
   <translation>{place} 等候：{obstacle}</translation>
  </message>
  <message>
   <source>{place} waits for the trucks that leave at {wave}</source>
   <translation>{place} 等候 {wave} 出发的车辆</translation>
  </message>
  <message>
   <source>{place} waits for the next shift, at {shift}</source>
   <translation>{place} 等待 {shift} 开始的下一个班次</translation>
  </message>
  <message>
   <source>{place} waits until routes are planned at {until}</source>
   <translation>{place} 等候 {until} 的路线规划</translation>
  </message>
  <message>
   <source>{place} waits until routes are next planned</source>
   <translation>{place} 等待下一次路线规划</translation>
  </message>
  <message>
   <source>{truck} will empty {place} early: {fill:.0%} full now, expected to overflow by {overflow}</source>
   <translation>{truck} 将提前清运 {place}：现已装 {fill:.0%}，预计 {overflow} 前满溢</translation>
  </message>
  <message>
   <source>{truck} will empty {place} early: {fill:.0%} full now, expected to need a truck by {call}</source>
   <translation>{truck} 将提前清运 {place}：现已装 {fill:.0%}，预计 {call} 前需要清运</translation>
  </message>
  <message>
   <source>{truck} will empty {place} early: {fill:.0%} full now, and on the way</source>
   <translation>{truck} 将提前清运 {place}：现已装 {fill:.0%}，且顺路</translation>
  </message>
  <message>
   <source>{place} is on no route: {obstacle}</source>
   <translation>{place} 未排入路线：{obstacle}</translation>
  </message>
  <message>
   <source>{truck} has to skip {place}: {obstacle}</source>
   <translation>{truck} 只能跳过 {place}：{obstacle}</translation>
  </message>
  <message>
   <source>{place} is not emptied: {obstacle}</source>
   <translation>未能清运 {place}：{obstacle}</translation>
  </message>
  <message>
   <source>{truck} unloads before {place}: no room for {stream}</source>
   <translation>{truck} 在前往 {place} 之前先卸载：{stream}已装不下</translation>
  </message>
  <message>
   <source>{place} is taken off the route of {truck}: {obstacle}</source>
   <translation>{place} 已从{truck} 的路线中移除：{obstacle}</translation>
  </message>
  <message>
   <source>{truck} cannot get at {place}</source>
   <translation>{truck} 无法靠近 {place}</translation>
  </message>
  <message>
   <source>From now on: {changes}</source>
   <translation>从现在起：{changes}</translation>
  </message>
  <message>
   <source>{place} is reported full</source>
   <translation>{place} 被上报已满</translation>
  </message>
  <message>
   <source>Pickup of {kg:,.0f} kg added at {place}</source>
   <translation>已在 {place} 添加 {kg:,.0f} kg 的临时清运</translation>
  </message>
  <message>
   <source>{truck} breaks down: its stops ({points:.0f}) are replanned, and its {kg:,.0f} kg are unloaded after the repair</source>
   <translation>{truck} 故障：其 {points:.0f} 个停靠点重新规划，车上 {kg:,.0f} kg 在修复后卸载</translation>
  </message>
  <message>
   <source>{truck} is off for the rest of the day</source>
   <translation>{truck} 今天不再作业</translation>
  </message>
  <message>
   <source>{place} is closed until {until}</source>
   <translation>{place} 关闭至 {until}</translation>
  </message>
  <message>
   <source>{place} is moved to {truck} and stays with it; the cost changes by {change}</source>
   <translation>{place} 已改派并固定给{truck}；成本变化 {change}</translation>
  </message>
  <message>
   <source>{place} cannot be moved to {truck}: {obstacle}</source>
   <translation>{place} 无法移至{truck}：{obstacle}</translation>
  </message>
  <message>
   <source>Your change was not made: {obstacle}</source>
   <translation>您的更改未执行：{obstacle}</translation>
  </message>
  <message>
   <source>its round or shift is yet to come</source>
   <translation>其线路或班次尚未开始</translation>
  </message>
  <message>
   <source>None is needed.</source>
   <translation>无需处理。</translation>
  </message>
  <message>
   <source>{stream} bins call for a truck at {level:.0%} full</source>
   <translation>{stream}垃圾桶装到 {level:.0%} 时呼叫清运</translation>
  </message>
  <message>
   <source>routes are planned every {minutes:g} min</source>
   <translation>每 {minutes:g} 分钟规划一次路线</translation>
  </message>
  <message>
   <source>Fixed</source>
   <translation>固定成本</translation>
  </message>
  <message>
   <source>Owning</source>
   <translation>持有</translation>
  </message>
  <message>
   <source>Distance, own</source>
   <translation>里程（自有）</translation>
  </message>
  <message>
   <source>Distance, outsourced</source>
   <translation>里程（外包）</translation>
  </message>
  <message>
   <source>Labour</source>
   <translation>人工</translation>
  </message>
  <message>
   <source>Gate fees</source>
   <translation>进站费</translation>
  </message>
  <message>
   <source>Volume</source>
   <translation>清运量</translation>
  </message>
  <message>
   <source>Waiting</source>
   <translation>等待</translation>
  </message>
  <message>
   <source>Overflow</source>
   <translation>满溢</translation>
  </message>
  <message>
   <source>CO₂ charge</source>
   <translation>CO₂ 费用</translation>
  </message>
  <message>
   <source>Total</source>
   <translation>合计</translation>
  </message>
  <message>
   <source>Paid</source>
   <translation>实付</translation>
  </message>
  <message>
   <source>Assumed penalties</source>
   <translation>假设的惩罚</translation>
  </message>
  <message>
   <source>{share:.1%} of the waste overflows, more than the target of {target:g}%.</source>
   <translation>{share:.1%} 的垃圾满溢，高于 {target:g}% 的目标。</translation>
  </message>
  <message>
   <source>The most overflows at {sites}.</source>
   <translation>满溢最多的站点：{sites}。</translation>
  </message>
  <message>
   <source>{part:.0%} of that is at sites that fill between two working days or in single surges, most at {sites}. More bins there would help.</source>
   <translation>其中 {part:.0%} 来自在两个工作日之间或因垃圾骤增而装满的站点，最多的是 {sites}。在这些站点增设垃圾桶会有帮助。</translation>
  </message>
  <message>
   <source>Every truck was out on {busy} of {days} working days. Another truck or longer shifts may help.</source>
   <translation>{days} 个工作日中有 {busy} 天所有车辆都已出车。增加车辆或延长班次可能有帮助。</translation>
  </message>
  <message>
   <source>{more:.0%} more waste came than was expected.</source>
   <translation>垃圾量比预计多 {more:.0%}。</translation>
  </message>
  <message>
   <source>These rounds were not planned for this target. Plan them again.</source>
   <translation>这些线路不是按此目标规划的。请重新规划。</translation>
  </message>
  <message>
   <source>Sites without a sensor have {part:.0%} of it.</source>
   <translation>没有传感器的站点占其中的 {part:.0%}。</translation>
  </message>
  <message>
   <source>The run is short: Foresight takes about four weeks to settle on a target.</source>
   <translation>模拟时间较短：前瞻式策略约需四周才能稳定在目标附近。</translation>
  </message>
  <message>
   <source>Hybrid</source>
   <translation>混合式</translation>
  </message>
  <message>
   <source>A full bin joins a truck's route at once if that pays. Otherwise it waits until routes are next planned.</source>
   <translation>划算时，装满的垃圾桶立即加入在途车辆的路线；否则等到下一次规划路线。</translation>
  </message>
  <message>
   <source>Periodic</source>
   <translation>周期式</translation>
  </message>
  <message>
   <source>Every full bin waits until routes are next planned.</source>
   <translation>每个装满的垃圾桶都等到下一次规划路线。</translation>
  </message>
  <message>
   <source>Continuous</source>
   <translation>连续式</translation>
  </message>
  <message>
   <source>Every full bin gets a truck at once: one on the road, or a new one.</source>
   <translation>每个装满的垃圾桶都立即安排车辆：在途的或新派的。</translation>
  </message>
  <message>
   <source>Foresight</source>
   <translation>前瞻式</translation>
  </message>
  <message>
   <source>Forecasts each bin, and chooses when to go and with which fleet.</source>
   <translation>预测每个垃圾桶，自行决定何时出车、用哪支车队。</translation>
  </message>
  <message>
   <source>Fixed rounds</source>
   <translation>固定线路</translation>
  </message>
  <message>
   <source>Drives the saved rounds, whatever the bins hold.</source>
   <translation>按已保存的线路行驶，不论桶内有多少垃圾。</translation>
  </message>
  <message>
   <source>As recorded</source>
   <translation>按记录</translation>
  </message>
  <message>
   <source>Makes each visit of the collection log on its day, on newly planned routes.</source>
   <translation>按清运记录在当天完成每次清运，路线则重新规划。</translation>
  </message>
  <message>
   <source>One of the algorithms that the paper compares its own with.</source>
   <translation>论文用作对比的算法之一。</translation>
  </message>
  <message>
   <source>Mixed</source>
   <translation>混合车队</translation>
  </message>
  <message>
   <source>Own trucks collect after each peak, and outsourced ones do what is left.</source>
   <translation>自有车辆在每个高峰后清运，其余由外包车辆完成。</translation>
  </message>
  <message>
   <source>Own trucks do everything.</source>
   <translation>全部由自有车完成。</translation>
  </message>
  <message>
   <source>Outsourced trucks do everything.</source>
   <translation>全部由外包车完成。</translation>
  </message>
  <message>
   <source>Improved HHO + search</source>
   <translation>改进 HHO + 局部搜索</translation>
  </message>
  <message>
   <source>Finds the cheapest routes. The others are there to compare with.</source>
   <translation>求得的路线成本最低。其他算法供对比之用。</translation>
  </message>
  <message>
   <source>Improved HHO</source>
   <translation>改进 HHO</translation>
  </message>
  <message>
   <source>The paper's own algorithm.</source>
   <translation>论文提出的算法。</translation>
  </message>
  <message>
   <source>Harris Hawks (HHO)</source>
   <translation>哈里斯鹰算法 (HHO)</translation>
  </message>
  <message>
   <source>Genetic algorithm</source>
   <translation>遗传算法</translation>
  </message>
  <message>
   <source>Simulated annealing</source>
   <translation>模拟退火</translation>
  </message>
  <message>
   <source>must hold 24 values. Give one for each hour from midnight.</source>
   <translation>必须有 24 个值。请从午夜起每小时给一个。</translation>
  </message>
  <message>
   <source>are all 0, so no waste could arrive. Raise one.</source>
   <translation>全部为 0，不会产生任何垃圾。请调高其中一个。</translation>
  </message>
  <message>
   <source>Homes</source>
   <translation>住宅</translation>
  </message>
  <message>
   <source>Restaurants</source>
   <translation>餐馆</translation>
  </message>
  <message>
   <source>Market</source>
   <translation>市场</translation>
  </message>
  <message>
   <source>Offices</source>
   <translation>办公楼</translation>
  </message>
  <message>
   <source>Even, by day</source>
   <translation>白天均匀</translation>
  </message>
  <message>
   <source>One peak</source>
   <translation>一个高峰</translation>
  </message>
  <message>
   <source>Two peaks</source>
   <translation>两个高峰</translation>
  </message>
  <message>
   <source>Three peaks</source>
   <translation>三个高峰</translation>
  </message>
  <message>
   <source>the first value is above the second. Swap them.</source>
   <translation>第一个值大于第二个值。请对调。</translation>
  </message>
  <message>
   <source>has no land near the centres. Move them, or remove the land.</source>
   <translation>各中心附近没有陆地。请移动中心，或删除陆地范围。</translation>
  </message>
  <message>
   <source>{truck}, outsourced</source>
   <translation>{truck}（外包）</translation>
  </message>
  <message>
   <source>the scenario has no rounds. Choose another policy, or plan rounds.</source>
   <translation>场景中没有线路。请另选策略，或先规划线路。</translation>
  </message>
  <message>
   <source>the scenario has no collection log of the simulated days. Choose another policy, or import a log and replay it.</source>
   <translation>场景中没有模拟日期内的清运记录。请另选策略，或导入记录并回放。</translation>
  </message>
  <message>
   <source>no truck carries {stream}. Give a truck a compartment for it.</source>
   <translation>没有车辆装运{stream}。请为某种车辆增加相应的车厢。</translation>
  </message>
  <message>
   <source>{point} needs {skills}, which no truck for {stream} has. Give it to a truck, or take it off the site.</source>
   <translation>{point} 需要 {skills}，但装运{stream}的车辆都不具备。请为车辆添加，或从该站点去掉。</translation>
  </message>
  <message>
   <source>is before ready_min. Make it later.</source>
   <translation>早于 ready_min。请改晚一些。</translation>
  </message>
  <message>
   <source>is above capacity_kg. Lower it.</source>
   <translation>超过 capacity_kg。请调低。</translation>
  </message>
  <message>
   <source>names a day twice. Name each once.</source>
   <translation>同一天出现了两次。每天只写一次。</translation>
  </message>
  <message>
   <source>must have the shape of patterns.</source>
   <translation>的结构必须与 patterns 相同。</translation>
  </message>
  <message>
   <source>must hold one value for each pattern.</source>
   <translation>必须为每种清运日组合各给一个值。</translation>
  </message>
  <message>
   <source>the times must rise. Sort them, and give each once.</source>
   <translation>时间必须递增。请排序，且每个时间只写一次。</translation>
  </message>
  <message>
   <source>is also a station. Give the request an id of its own.</source>
   <translation>同时也是一个转运站。请给该请求一个单独的 id。</translation>
  </message>
  <message>
   <source>names day {day}. Days count from 0: raise days.</source>
   <translation>写了第 {day} 天。天数从 0 起算：请增大 days。</translation>
  </message>
  <message>
   <source>{count:,} is above the limit of {limit:,}. Use fewer.</source>
   <translation>{count:,} 超过了 {limit:,} 的上限。请减少。</translation>
  </message>
  <message>
   <source>must have a row and a column for each of {n} places.</source>
   <translation>必须为 {n} 个地点各设一行一列。</translation>
  </message>
  <message>
   <source>is missing. Add it, or give travel as matrices.</source>
   <translation>缺失。请补上，或以矩阵形式给出行程数据。</translation>
  </message>
  <message>
   <source>is not after start_min. Make it later.</source>
   <translation>不晚于 start_min。请改晚一些。</translation>
  </message>
  <message>
   <source>must each have a length, follow one another and lie within the day.</source>
   <translation>每段都必须有时长、先后相接不重叠，且位于当天之内。</translation>
  </message>
  <message>
   <source>is damaged or too large. Remove the roads from the file, then load them again.</source>
   <translation>已损坏或过大。请从文件中删除路网，再重新载入。</translation>
  </message>
  <message>
   <source>is not a Monday. Correct it.</source>
   <translation>不是星期一。请更正。</translation>
  </message>
  <message>
   <source>lies beyond the cycle of {days} days. Lower it.</source>
   <translation>超出了 {days} 天的周期。请调小。</translation>
  </message>
  <message>
   <source>The scenario has no outsourced trucks, so ones like its own are assumed.</source>
   <translation>场景中没有外包车辆，已按自有车辆的规格假设。</translation>
  </message>
  <message>
   <source>no stream is called {id!r}. Use {known}.</source>
   <translation>没有名为 {id!r} 的垃圾类别。请使用 {known}。</translation>
  </message>
  <message>
   <source>No stream is called {id!r}, so its threshold was given to: {streams}.</source>
   <translation>没有名为 {id!r} 的垃圾类别，其阈值已用于：{streams}。</translation>
  </message>
  <message>
   <source>must be between 0 and {most}.</source>
   <translation>必须在 0 到 {most} 之间。</translation>
  </message>
  <message>
   <source>is needed to place the days off. Give a date.</source>
   <translation>须有此项才能确定休息日。请给出日期。</translation>
  </message>
  <message>
   <source>is needed to tell when trucks are off. Give a date.</source>
   <translation>用于确定车辆何时停运。请给出日期。</translation>
  </message>
  <message>
   <source>{file}: no such file. Give a scenario file or one of: {names}.</source>
   <translation>{file}：文件不存在。请给出场景文件，或以下名称之一：{names}。</translation>
  </message>
  <message>
   <source>must hold only numbers, in rows of equal length.</source>
   <translation>只能包含数字，且各行长度必须相同。</translation>
  </message>
  <message>
   <source>holds NaN or infinity. Give finite numbers.</source>
   <translation>含有 NaN 或无穷大。请给出有限的数值。</translation>
  </message>
  <message>
   <source>is not a known field. Rename it to {name}.</source>
   <translation>不是已知字段。请改名为 {name}。</translation>
  </message>
  <message>
   <source>duplicate id {id!r}. Make each one unique.</source>
   <translation>编号 {id!r} 重复。请确保每个编号唯一。</translation>
  </message>
  <message>
   <source>{id!r} is not in {list}. Correct it or add it.</source>
   <translation>{id!r} 不在 {list} 中。请更正或添加。</translation>
  </message>
  <message>
   <source>no station accepts stream {id!r}. Add it to a station.</source>
   <translation>没有转运站接收 {id!r} 类垃圾。请将其加入某个转运站。</translation>
  </message>
  <message>
   <source>{field} is ignored. Check its name and its value against the manual.</source>
   <translation>{field} 已被忽略。请对照手册检查其名称和取值。</translation>
  </message>
  <message>
   <source>{found} is newer than this program reads. Upgrade Wastehawk.</source>
   <translation>{found} 比本程序能读取的版本更新。请升级 Wastehawk。</translation>
  </message>
  <message>
   <source>must be {expected!r}, not {found!r:.60}. Check that this is the right file.</source>
   <translation>应为 {expected!r}，而不是 {found!r:.60}。请确认文件是否选对。</translation>
  </message>
  <message>
   <source>is missing. Add it.</source>
   <translation>缺失。请补上。</translation>
  </message>
  <message>
   <source>is not a known field. Correct its spelling or remove it.</source>
   <translation>不是已知字段。请更正拼写或将其删除。</translation>
  </message>
  <message>
   <source>{rule}, but is {value!r:.60}. Correct it.</source>
   <translation>{rule}，但实际为 {value!r:.60}。请更正。</translation>
  </message>
  <message>
   <source>must lie between 0 and {most}.</source>
   <translation>必须在 0 到 {most} 之间。</translation>
  </message>
  <message>
   <source>must be 0 or more, or -1 where it is not known.</source>
   <translation>必须不小于 0；未知时填 -1。</translation>
  </message>
  <message>
   <source>must hold one value for each time, and at least one.</source>
   <translation>每个时刻必须对应一个值，且至少要有一个。</translation>
  </message>
  <message>
   <source>must rise, and lie between the years 1990 and 2199.</source>
   <translation>必须递增，且位于 1990 年至 2199 年之间。</translation>
  </message>
  <message>
   <source>a shift must last between a minute and 24 hours. Change its end.</source>
   <translation>班次须在 1 分钟到 24 小时之间。请修改其结束时间。</translation>
  </message>
  <message>
   <source>the break from {opens} to {closes} is outside its shift, {start} to {end}. Move the break, or lengthen the shift.</source>
   <translation>{opens} 至 {closes} 的休息不在其班次（{start} 至 {end}）之内。请移动休息，或延长班次。</translation>
  </message>
  <message>
   <source>the break at {time} overlaps the one before. Move it.</source>
   <translation>{time} 的休息与前一次重叠。请移动它。</translation>
  </message>
  <message>
   <source>the shift at {start} starts before another ends at {end}. Move one, or give it to another type of truck.</source>
   <translation>{start} 的班次开始时，另一个班次（{end} 结束）尚未结束。请移动其中一个，或交给另一种车辆。</translation>
  </message>
  <message>
   <source>is unknown. Use wgs84, gcj02 or bd09.</source>
   <translation>无法识别。请使用 wgs84、gcj02 或 bd09。</translation>
  </message>
  <message>
   <source>a station needs at least one. Give 1 or more, or leave it out for no queue.</source>
   <translation>转运站至少需要一个卸料位。请填 1 或更大的数，不排队则留空。</translation>
  </message>
  <message>
   <source>must be one number, or 24. Give one for each hour.</source>
   <translation>必须是一个数或 24 个数。请每小时给一个。</translation>
  </message>
  <message>
   <source>is needed for other trucks to queue at. Give their number.</source>
   <translation>其他车辆排队需要卸料位。请给出数量。</translation>
  </message>
  <message>
   <source>must be less than the distance in an empty bin. Swap or correct them.</source>
   <translation>必须小于空桶时的距离。请对调或更正。</translation>
  </message>
  <message>
   <source>the times must rise, and lie within a day. Sort them.</source>
   <translation>时间须递增，且在一天之内。请排序。</translation>
  </message>
  <message>
   <source>a speed factor is {factor:g}. Give one from {least:g} to {most:g}; 1 is as usual.</source>
   <translation>速度系数为 {factor:g}。请给出 {least:g} 到 {most:g} 之间的值；1 表示正常速度。</translation>
  </message>
  <message>
   <source>Light rush hours</source>
   <translation>轻度高峰拥堵</translation>
  </message>
  <message>
   <source>Heavy rush hours</source>
   <translation>严重高峰拥堵</translation>
  </message>
  <message>
   <source>Busy all day</source>
   <translation>全天拥堵</translation>
  </message>
  <message>
   <source>holds a negative or absurd value. Correct it.</source>
   <translation>含有负值或不合理的值。请更正。</translation>
  </message>
  <message>
   <source>is before the first day. Correct one of them.</source>
   <translation>早于首日。请更正其中一个。</translation>
  </message>
  <message>
   <source>Its truck has no shift that day.</source>
   <translation>该车当天没有班次。</translation>
  </message>
  <message>
   <source>Its truck, {truck}, is not in the fleet.</source>
   <translation>车队中没有该线路的车辆 {truck}。</translation>
  </message>
  <message>
   <source>Its truck cannot serve all of its sites.</source>
   <translation>该车辆无法服务其中的全部站点。</translation>
  </message>
  <message>
   <source>It takes {minutes:,.0f} min more than its shift.</source>
   <translation>比班次多用 {minutes:,.0f} 分钟。</translation>
  </message>
  <message>
   <source>It is {km:,.1f} km longer than its truck's range.</source>
   <translation>它比车辆的续航里程长 {km:,.1f} 公里。</translation>
  </message>
  <message>
   <source>The crew cannot begin its break on time.</source>
   <translation>班组无法按时开始休息。</translation>
  </message>
  <message>
   <source>Its announced times keep it out after its shift.</source>
   <translation>按公布的时间作业会超出班次。</translation>
  </message>
  <message>
   <source>It loses too much time waiting for {place} to open.</source>
   <translation>等待 {place} 开放耗时过多。</translation>
  </message>
  <message>
   <source>It misses the access hours of {site}.</source>
   <translation>它错过了 {site} 的可作业时段。</translation>
  </message>
  <message>
   <source>It finds the station {station} closed.</source>
   <translation>到达时转运站 {station} 未开放。</translation>
  </message>
  <message>
   <source>{date} is a day off.</source>
   <translation>{date} 是休息日。</translation>
  </message>
  <message>
   <source>{truck} is off on {date}.</source>
   <translation>{truck} 在 {date} 停运。</translation>
  </message>
  <message>
   <source>No crew has room in the days around it. Add a truck or a shift.</source>
   <translation>前后几天没有班组有余力。请增加车辆或班次。</translation>
  </message>
  <message>
   <source>The working week says that rounds are not made up.</source>
   <translation>工作周中设置为不补收。</translation>
  </message>
  <message>
   <source>No crew has room in the days around it. Move the week on, or add a truck or a shift.</source>
   <translation>前后几天的班组都没有余力。请将本周作业顺延，或增加车辆或班次。</translation>
  </message>
  <message>
   <source>Stops of {round} that are not made on {date}: {count}.</source>
   <translation>{round} 在 {date} 未能收运的站点：{count} 个。</translation>
  </message>
  <message>
   <source>{round} is not driven: the scenario has no truck {truck}.</source>
   <translation>{round} 未执行：场景中没有车辆 {truck}。</translation>
  </message>
  <message>
   <source>{point} is not on this round. Choose one of its own.</source>
   <translation>{point} 不在这条固定线路上。请选择该线路上的站点。</translation>
  </message>
  <message>
   <source>That truck has no shift on that day. Choose another, or add a shift.</source>
   <translation>该车辆当天没有班次。请另选一辆，或添加班次。</translation>
  </message>
  <message>
   <source>That truck lacks the compartment, the skill or a street for it. Choose another.</source>
   <translation>该车辆缺少所需的车厢、作业能力或可通行的道路。请另选一辆。</translation>
  </message>
  <message>
   <source>It is emptied on that day already. Choose another.</source>
   <translation>该站点当天已有清运。请另选一天。</translation>
  </message>
  <message>
   <source>These sites would be emptied twice that day, so they lose a visit: {sites}.</source>
   <translation>这些站点当天会被清运两次，因此会少一次清运：{sites}。</translation>
  </message>
  <message>
   <source>These sites lose their announced times: {sites}.</source>
   <translation>这些站点将失去已公布的时间：{sites}。</translation>
  </message>
  <message>
   <source>Some visits stay, for lack of a shift that day or of a truck that can serve them ({streams}): {sites}.</source>
   <translation>因当天没有班次或没有能清运的车辆，部分清运保持不变（{streams}）：{sites}。</translation>
  </message>
  <message>
   <source>These sites have no such visit. Choose another day, or replan them.</source>
   <translation>这些站点没有这样的清运。请另选一天，或重新规划。</translation>
  </message>
  <message>
   <source>No level of risk was set, so the rounds take the lowest that today's number of visits can buy: at worst, a bin has a chance of {risk:.0%} of overflowing before a visit.</source>
   <translation>未设定风险水平，因此采用按目前的清运次数所能达到的最低水平：垃圾桶在清运前满溢的概率最高为 {risk:.0%}。</translation>
  </message>
  <message>
   <source>The crews have no time for these sites, and are about {hours:,.1f} hours short a week. Add a truck or a shift, or take a longer cycle. Left out: {sites}.</source>
   <translation>班组没有时间清运这些站点，每周约缺 {hours:,.1f} 小时。请增加车辆或班次，或采用更长的周期。未安排：{sites}。</translation>
  </message>
  <message>
   <source>A round also ends when its truck's range does. A longer range may help.</source>
   <translation>车辆续航里程用尽时，线路也会结束。加大续航里程或许有帮助。</translation>
  </message>
  <message>
   <source>These sites wait longer than their stream's longest gap: {sites}.</source>
   <translation>这些站点的清运间隔超过了该类垃圾的最长间隔：{sites}。</translation>
  </message>
  <message>
   <source>No truck has the compartment, the skill or a street for: {sites}. Add one.</source>
   <translation>没有车辆具备所需的车厢、作业能力或可通行的道路：{sites}。请添加一辆。</translation>
  </message>
  <message>
   <source>No truck has the range to drive to: {sites}. Add one that has.</source>
   <translation>没有车辆的续航里程足以到达：{sites}。请增加续航足够的车辆。</translation>
  </message>
  <message>
   <source>The locks leave no crew for: {sites}. Unlock a round or a site's crew.</source>
   <translation>因锁定，没有班组可清运：{sites}。请解锁一条线路或站点的班组。</translation>
  </message>
  <message>
   <source>No crew works on all the fixed days of: {sites}. Change those, or a shift.</source>
   <translation>没有班组在这些站点的全部固定日期上班：{sites}。请修改日期或班次。</translation>
  </message>
  <message>
   <source>No shift meets both the access window and the stations' hours of: {sites}. Widen one of those, or add a shift.</source>
   <translation>没有班次能同时满足以下站点的通行时段和转运站的开放时间：{sites}。请放宽其中之一，或增加班次。</translation>
  </message>
  <message>
   <source>The crews are about {hours:,.1f} hours short a week, so these sites are emptied less often than a risk of {risk:.3g}% asks. Add a truck or a shift: {sites}.</source>
   <translation>班组每周约缺 {hours:,.1f} 小时，因此这些站点的清运次数达不到 {risk:.3g}% 满溢风险的要求。请增加车辆或班次：{sites}。</translation>
  </message>
  <message>
   <source>On their working or fixed days, these sites cannot be kept under a risk of {risk:.3g}%. They need more bins or more days: {sites}.</source>
   <translation>按现有的工作日或固定日，这些站点的满溢风险无法低于 {risk:.3g}%。它们需要更多垃圾桶或更多清运日：{sites}。</translation>
  </message>
  <message>
   <source>About {share:.1%} of the waste is expected to overflow, and not {target:.1%}.</source>
   <translation>预计约 {share:.1%} 的垃圾会满溢，达不到 {target:.1%} 的目标。</translation>
  </message>
  <message>
   <source>Even a visit on every working day would leave {least:.1%}. Add bins or working days, above all at: {sites}.</source>
   <translation>即使每个工作日都清运，仍会有 {least:.1%} 满溢。请增加垃圾桶或工作日，尤其是：{sites}。</translation>
  </message>
  <message>
   <source>What is locked may stand in the way. Unlock some of it, or add a truck or a shift. Most overflows at: {sites}.</source>
   <translation>原因可能是锁定的内容。请解锁一部分，或增加车辆或班次。溢出最多的站点：{sites}。</translation>
  </message>
  <message>
   <source>The crews are about {hours:,.1f} hours short a week, so sites are emptied less often. Add a truck or a shift. Most overflows at: {sites}.</source>
   <translation>班组每周约缺 {hours:,.1f} 小时，因此各站点的清运次数有所减少。请增加车辆或班次。满溢最多的是：{sites}。</translation>
  </message>
  <message>
   <source>The crews have no more time on the days when it is needed. Add a truck or a working day. Most overflows at: {sites}.</source>
   <translation>在最需要清运的那几天，班组已没有剩余时间。请增加车辆或工作日。满溢最多的是：{sites}。</translation>
  </message>
  <message>
   <source>The round is {km:,.1f} km longer than the truck's range.</source>
   <translation>该线路比车辆的续航里程长 {km:,.1f} 公里。</translation>
  </message>
  <message>
   <source>The shift ends at {end}, and the round is expected to take until {finish}.</source>
   <translation>班次于 {end} 结束，而该线路预计到 {finish} 才能完成。</translation>
  </message>
  <message>
   <source>The round misses an access window, a station's hours or a time limit.</source>
   <translation>该线路赶不上某个通行时段或转运站的开放时间，或超出了时长上限。</translation>
  </message>
  <message>
   <source>No break fits between the stops, so the times allow for none.</source>
   <translation>各站之间排不进休息，因此所列时间未计入休息。</translation>
  </message>
  <message>
   <source>{round} is not driven: {truck} has no shift that day.</source>
   <translation>{round} 未执行：{truck} 当天没有班次。</translation>
  </message>
  <message>
   <source>{round} leaves out sites or bins that are gone: {sites}.</source>
   <translation>{round} 略过了已不存在的站点或垃圾桶：{sites}。</translation>
  </message>
  <message>
   <source>{round} leaves out sites that its truck cannot serve: {sites}.</source>
   <translation>{round} 略过了其车辆无法服务的站点：{sites}。</translation>
  </message>
  <message>
   <source>No crew that is free of locks can serve these sites on their days: {sites}.</source>
   <translation>没有未锁定的班组能在其清运日清运这些站点：{sites}。</translation>
  </message>
  <message>
   <source>No round has time for these sites: {sites}. Use Plan rounds, or add a shift.</source>
   <translation>没有线路有时间服务这些站点：{sites}。请使用“规划线路”，或增加班次。</translation>
  </message>
  <message>
   <source>These sites keep their timetable: {sites}.</source>
   <translation>这些站点保持其时刻表：{sites}。</translation>
  </message>
  <message>
   <source>No better days or crews were found for these sites.</source>
   <translation>没有为这些站点找到更好的清运日或班组。</translation>
  </message>
  <message>
   <source>the scenario has no site with a bin. Add some.</source>
   <translation>方案中没有带垃圾桶的站点。请先添加。</translation>
  </message>
  <message>
   <source>the fleet has no truck. Add one.</source>
   <translation>车队中没有车辆。请添加一辆。</translation>
  </message>
  <message>
   <source>What is locked repeats every {weeks} weeks, which does not fit this cycle. Keep the cycle, or unlock it.</source>
   <translation>锁定的内容每 {weeks} 周重复一次，与此周期不符。请保持周期，或先解锁。</translation>
  </message>
  <message>
   <source>must be between 1 and {most}.</source>
   <translation>必须在 1 到 {most} 之间。</translation>
  </message>
  <message>
   <source>must be a chance between 0 and 1, such as 0.05.</source>
   <translation>必须是 0 到 1 之间的概率，例如 0.05。</translation>
  </message>
  <message>
   <source>must be a number above 0.</source>
   <translation>必须是大于 0 的数。</translation>
  </message>
  <message>
   <source>No site can be served within a shift. Check the depot, the stations and the hours.</source>
   <translation>没有任何站点能在一个班次内完成清运。请检查车场、转运站和工作时间。</translation>
  </message>
  <message>
   <source>These rounds are locked, and change: {rounds}.</source>
   <translation>这些线路已锁定，却会改变：{rounds}。</translation>
  </message>
  <message>
   <source>These sites leave their locked days: {sites}.</source>
   <translation>这些站点偏离了锁定的清运日：{sites}。</translation>
  </message>
  <message>
   <source>These sites leave their locked crew: {sites}.</source>
   <translation>这些站点离开了锁定的班组：{sites}。</translation>
  </message>
  <message>
   <source>{first} and {count:,} more</source>
   <translation>{first} 及另外 {count:,} 个</translation>
  </message>
  <message>
   <source>{days}, week {week}</source>
   <translation>第{week}周 {days}</translation>
  </message>
  <message>
   <source>These sites are on no round: {sites}.</source>
   <translation>这些站点不在任何线路上：{sites}。</translation>
  </message>
  <message>
   <source>These sites leave their fixed days: {sites}.</source>
   <translation>这些站点偏离了固定清运日：{sites}。</translation>
  </message>
  <message>
   <source>These sites lose a day that they must have: {sites}.</source>
   <translation>这些站点缺少必须清运的日子：{sites}。</translation>
  </message>
  <message>
   <source>The scenario has no rounds, and its register gives no days. Plan some.</source>
   <translation>该场景没有固定线路，台账中也没有清运日。请先规划线路。</translation>
  </message>
  <message>
   <source>leaves no time to unload. Make it {minute} or later.</source>
   <translation>没有留出卸载时间。请设为 {minute} 或更晚。</translation>
  </message>
  <message>
   <source>is too short to unload and reach the end. Raise it.</source>
   <translation>不足以完成卸料并到达终点。请调大。</translation>
  </message>
  <message>
   <source>cannot be unloaded in time. Widen the stations' hours or the vehicle's limits.</source>
   <translation>无法及时卸载。请延长转运站的开放时间，或放宽车辆的限制。</translation>
  </message>
  <message>
   <source>Its load is above the vehicle's most_kg. Raise that.</source>
   <translation>其重量超过车辆的 most_kg。请调高该值。</translation>
  </message>
  <message>
   <source>The vehicle may make no stop. Raise its most_stops.</source>
   <translation>该车辆不得停靠任何站点。请调高其 most_stops。</translation>
  </message>
  <message>
   <source>No vehicle can reach it before its window closes. Widen the window.</source>
   <translation>没有车辆能在其时段结束前赶到。请放宽时段。</translation>
  </message>
  <message>
   <source>Its stations close before its waste can get there. Keep one open longer.</source>
   <translation>垃圾运到之前转运站已关闭。请延长其中一个的开放时间。</translation>
  </message>
  <message>
   <source>The crew could not take its breaks in time. Widen their windows.</source>
   <translation>班组无法按时休息。请放宽休息的时间窗。</translation>
  </message>
  <message>
   <source>No vehicle can serve it, unload and reach its end in time. Allow longer tours.</source>
   <translation>没有车辆能按时完成清运、卸载并到达终点。请放宽车次时长。</translation>
  </message>
  <message>
   <source>Serving it alone takes more than longest_min. Raise that.</source>
   <translation>单独清运它的用时已超过 longest_min。请调高该值。</translation>
  </message>
  <message>
   <source>Serving it alone is a longer drive than longest_km. Raise that.</source>
   <translation>仅服务它一处的行驶里程就超过 longest_km。请调大该值。</translation>
  </message>
  <message>
   <source>There is no vehicle. Add one.</source>
   <translation>没有车辆。请添加一辆。</translation>
  </message>
  <message>
   <source>The search found no vehicle with time and range left for it. Add vehicles, raise longest_km, or search longer.</source>
   <translation>搜索未找到仍有时间和续航里程服务它的车辆。请增加车辆、调大 longest_km，或延长搜索。</translation>
  </message>
  <message>
   <source>The search found no vehicle with time left for it. Add vehicles, or search longer.</source>
   <translation>搜索未找到还有余裕时间的车辆。请增加车辆，或延长搜索。</translation>
  </message>
  <message>
   <source>No vehicle has all that it needs: {skills}. Add one that has.</source>
   <translation>没有车辆具备它所需的全部能力：{skills}。请添加一辆。</translation>
  </message>
  <message>
   <source>No suitable vehicle works on its days. Add one, or allow other days.</source>
   <translation>它的清运日没有合适的车辆出勤。请添加车辆，或允许其他日期。</translation>
  </message>
  <message>
   <source>No suitable vehicle carries {streams}. Add one.</source>
   <translation>没有合适的车辆装运 {streams}。请添加一辆。</translation>
  </message>
  <message>
   <source>No one vehicle carries all its streams. Split it into a request for each.</source>
   <translation>没有一辆车能装运它的全部垃圾类别。请按类别拆成多个请求。</translation>
  </message>
  <message>
   <source>Its load is larger than any vehicle can carry. Split it, or add a larger one.</source>
   <translation>其垃圾量超过任何一辆车的载重。请拆分，或添加更大的车。</translation>
  </message>
  <message>
   <source>{routes:,} routes with time for {requests:,} requests each need too much memory. Use at most {most:,} vehicles × days, or give the requests a longer service_min.</source>
   <translation>{routes:,} 条路线、每条最多可服务 {requests:,} 个请求，所需内存过大。请将车辆数 × 天数减至 {most:,} 以内，或调大请求的 service_min。</translation>
  </message>
  <message>
   <source>must be one of {names}.</source>
   <translation>必须是以下之一：{names}。</translation>
  </message>
  <message>
   <source>Give seconds or iterations, not both.</source>
   <translation>请指定秒数或迭代次数，不能同时指定。</translation>
  </message>
  <message>
   <source>must be 0 or more.</source>
   <translation>必须大于或等于 0。</translation>
  </message>
  <message>
   <source>Recommended settings</source>
   <translation>推荐设置</translation>
  </message>
  <message>
   <source>When should bins call, how often should we replan, and with how many trucks?</source>
   <translation>垃圾桶多满时呼叫、多久重新规划一次、用多少辆车？</translation>
  </message>
  <message>
   <source>Rounds or sensors</source>
   <translation>固定线路还是传感器</translation>
  </message>
  <message>
   <source>What would planned rounds save, and would sensors pay?</source>
   <translation>规划固定线路能省多少？传感器是否划算？</translation>
  </message>
  <message>
   <source>Cost, fairness, CO₂</source>
   <translation>成本、公平与 CO₂</translation>
  </message>
  <message>
   <source>What do fairer hours and less CO₂ cost?</source>
   <translation>更均衡的工时和更少的 CO₂ 要付出多少成本？</translation>
  </message>
  <message>
   <source>Thresholds</source>
   <translation>阈值</translation>
  </message>
  <message>
   <source>How full should a bin be when it calls?</source>
   <translation>垃圾桶装到多满时呼叫最合适？</translation>
  </message>
  <message>
   <source>How often to replan</source>
   <translation>重新规划的频率</translation>
  </message>
  <message>
   <source>How often should routes be planned for the bins that are waiting?</source>
   <translation>应多久为等待中的垃圾桶规划一次路线？</translation>
  </message>
  <message>
   <source>Fleets</source>
   <translation>车队</translation>
  </message>
  <message>
   <source>Own trucks, outsourced ones, or both?</source>
   <translation>用自有车、外包车，还是两者都用？</translation>
  </message>
  <message>
   <source>Policies</source>
   <translation>策略</translation>
  </message>
  <message>
   <source>Which way of sending out trucks costs least?</source>
   <translation>哪种派车方式成本最低？</translation>
  </message>
  <message>
   <source>Patterns of waste</source>
   <translation>垃圾产生模式</translation>
  </message>
  <message>
   <source>Do the paper's conclusions hold with one peak, three or none?</source>
   <translation>在单峰、三峰或无高峰时，论文的结论是否仍成立？</translation>
  </message>
  <message>
   <source>Algorithms</source>
   <translation>算法</translation>
  </message>
  <message>
   <source>Which algorithm plans the cheapest peak round?</source>
   <translation>哪种算法规划的高峰清运成本最低？</translation>
  </message>
  <message>
   <source>Scale</source>
   <translation>规模</translation>
  </message>
  <message>
   <source>How does the time to plan a peak round grow with the city?</source>
   <translation>规划一轮高峰清运的耗时如何随城市规模增长？</translation>
  </message>
  <message>
   <source>comparing fleets needs both own and outsourced trucks. Add the missing kind.</source>
   <translation>比较车队需要同时有自有车和外包车。请添加缺少的一类。</translation>
  </message>
  <message>
   <source>{policy} does not go by sensors, so it has no thresholds and no planning interval. Choose another policy, or another study.</source>
   <translation>{policy}不依据传感器，因此没有阈值和规划间隔。请另选策略或实验。</translation>
  </message>
  <message>
   <source>needs Dask. Install it with: pip install "dask[distributed]"</source>
   <translation>需要 Dask。安装命令：pip install "dask[distributed]"</translation>
  </message>
  <message>
   <source>no Dask scheduler answers there. Start one, or correct the address.</source>
   <translation>该地址没有 Dask 调度器响应。请启动调度器，或更正地址。</translation>
  </message>
  <message>
   <source>has no workers. Start some with: dask worker ADDRESS</source>
   <translation>没有工作进程。启动命令：dask worker ADDRESS</translation>
  </message>
  <message>
   <source>one run killed several workers. Give them more memory.</source>
   <translation>一次模拟导致多个工作进程终止。请为它们分配更多内存。</translation>
  </message>
  <message>
   <source>the connection was lost. Run the study again; the finished runs are kept.</source>
   <translation>连接已断开。请重新运行实验；已完成的模拟会保留。</translation>
  </message>
  <message>
   <source>The worker processes keep dying, perhaps for lack of memory. Use fewer workers; the finished runs are kept.</source>
   <translation>工作进程反复终止，可能是内存不足。请减少工作进程；已完成的模拟会保留。</translation>
  </message>
  <message>
   <source>none is left for a city of {points} sites. Add more trucks.</source>
   <translation>在只有 {points} 个站点的城市中一辆也不剩。请增加车辆。</translation>
  </message>
  <message>
   <source>none falls on the days studied. Study more days.</source>
   <translation>没有班次落在实验的日期内。请增加实验天数。</translation>
  </message>
  <message>
   <source>The log's last {weeks} weeks are replayed. Rounds that were planned beforehand may have been fitted to those weeks too.</source>
   <translation>回放的是记录的最后 {weeks} 周。此前规划的线路可能也依据了这几周的数据。</translation>
  </message>
  <message>
   <source>Left out, as the log does not cover them: {streams}.</source>
   <translation>记录未涵盖，因此未计入：{streams}。</translation>
  </message>
  <message>
   <source>is not one of the trials. Run the study again.</source>
   <translation>不在试验之列。请重新运行实验。</translation>
  </message>
  <message>
   <source>lack an outcome for each seed. Run the study again.</source>
   <translation>并非每个种子都有结果。请重新运行实验。</translation>
  </message>
  <message>
   <source>end in a search. Run the study again.</source>
   <translation>止于搜索阶段。请重新运行实验。</translation>
  </message>
  <message>
   <source>lack the rounds or the sensors. Run the study again.</source>
   <translation>缺少固定线路或传感器的结果。请重新运行实验。</translation>
  </message>
  <message>
   <source>name other streams or trucks than the scenario. Run the study again.</source>
   <translation>所列垃圾类别或车辆与场景不符。请重新运行实验。</translation>
  </message>
  <message>
   <source>cannot be made ({cause}). Choose another folder.</source>
   <translation>无法创建（{cause}）。请另选文件夹。</translation>
  </message>
  <message>
   <source>there are none to study. Import or add some.</source>
   <translation>没有可供实验的站点。请先导入或添加。</translation>
  </message>
  <message>
   <source>the chosen fleet has none. Add some, or choose another fleet.</source>
   <translation>所选车队没有车辆。请添加车辆，或另选车队。</translation>
  </message>
  <message>
   <source>{policy} keeps to fixed days, so there is nothing to vary. Choose a policy that plans its own days, or another study.</source>
   <translation>{policy} 按固定日期清运，没有可调整的内容。请选择自行规划日期的策略，或换一项实验。</translation>
  </message>
  <message>
   <source>A worker runs another version of Wastehawk, NumPy, SciPy or Numba. Install the same ones everywhere, then restart the workers and this program.</source>
   <translation>某个工作进程的 Wastehawk、NumPy、SciPy 或 Numba 版本不同。请在各处安装相同版本，再重启工作进程和本程序。</translation>
  </message>
  <message>
   <source>Gongbei</source>
   <translation>拱北</translation>
  </message>
  <message>
   <source>Lanpu</source>
   <translation>兰埔</translation>
  </message>
  <message>
   <source>Jiuzhou Avenue</source>
   <translation>九洲大道</translation>
  </message>
  <message>
   <source>Jida</source>
   <translation>吉大</translation>
  </message>
  <message>
   <source>Jiuzhou Port</source>
   <translation>九洲港</translation>
  </message>
  <message>
   <source>Old Xiangzhou</source>
   <translation>老香洲</translation>
  </message>
  <message>
   <source>New Xiangzhou</source>
   <translation>新香洲</translation>
  </message>
  <message>
   <source>Shangchong</source>
   <translation>上冲</translation>
  </message>
  <message>
   <source>Qianshan</source>
   <translation>前山</translation>
  </message>
  <message>
   <source>Xiawan</source>
   <translation>夏湾</translation>
  </message>
  <message>
   <source>Macau</source>
   <translation>澳门</translation>
  </message>
  <message>
   <source>Hengqin</source>
   <translation>横琴</translation>
  </message>
  <message>
   <source>Tangjiawan</source>
   <translation>唐家湾</translation>
  </message>
  <message>
   <source>{name!r:.80} is no known coordinate system. Use an EPSG code such as EPSG:25832, or wgs84, gcj02 or bd09.</source>
   <translation>{name!r:.80} 不是已知的坐标系。请使用 EPSG 代码（如 EPSG:25832），或 wgs84、gcj02、bd09。</translation>
  </message>
  <message>
   <source>{label} (assumed)</source>
   <translation>{label}（假设）</translation>
  </message>
  <message>
   <source>Amounts of waste are assumed</source>
   <translation>垃圾量为假设值</translation>
  </message>
  <message>
   <source>Amounts are assumed for: {streams}</source>
   <translation>以下垃圾量为假设值：{streams}</translation>
  </message>
  <message>
   <source>Distances by road</source>
   <translation>距离按道路计算</translation>
  </message>
  <message>
   <source>Distances are estimated</source>
   <translation>距离为估算值</translation>
  </message>
  <message>
   <source>Some sites' positions are made up</source>
   <translation>部分站点位置为虚构</translation>
  </message>
  <message>
   <source>The sites' positions are made up</source>
   <translation>站点位置为虚构</translation>
  </message>
  <message>
   <source>Route map</source>
   <translation>路线图</translation>
  </message>
  <message>
   <source>Cost in {currency}</source>
   <translation>成本（{currency}）</translation>
  </message>
  <message>
   <source>{kg:,.0f} kg</source>
   <translation>{kg:,.0f} kg</translation>
  </message>
  <message>
   <source>Stops</source>
   <translation>停靠点</translation>
  </message>
  <message>
   <source>Collected</source>
   <translation>已清运</translation>
  </message>
  <message>
   <source>Driven</source>
   <translation>行驶里程</translation>
  </message>
  <message>
   <source>{km:,.1f} km</source>
   <translation>{km:,.1f} km</translation>
  </message>
  <message>
   <source>Crew hours</source>
   <translation>工时（小时）</translation>
  </message>
  <message>
   <source>Missed stops</source>
   <translation>漏掉的停靠点</translation>
  </message>
  <message>
   <source>Missed: {reason}. {remedy}</source>
   <translation>漏掉：{reason}。{remedy}</translation>
  </message>
  <message>
   <source>Stops: {count:,}</source>
   <translation>停靠点：{count:,}</translation>
  </message>
  <message>
   <source>Legend</source>
   <translation>图例</translation>
  </message>
  <message>
   <source>Filling</source>
   <translation>未满</translation>
  </message>
  <message>
   <source>Needs a truck</source>
   <translation>需要清运</translation>
  </message>
  <message>
   <source>On a route</source>
   <translation>已排入路线</translation>
  </message>
  <message>
   <source>Tied to a truck</source>
   <translation>已指定车辆</translation>
  </message>
  <message>
   <source>Overflowing</source>
   <translation>满溢</translation>
  </message>
  <message>
   <source>Missed</source>
   <translation>漏掉</translation>
  </message>
  <message>
   <source>Done</source>
   <translation>完成</translation>
  </message>
  <message>
   <source>At risk</source>
   <translation>有满溢风险</translation>
  </message>
  <message>
   <source>Site emptied</source>
   <translation>已清运的站点</translation>
  </message>
  <message>
   <source>On no round</source>
   <translation>不在任何线路上</translation>
  </message>
  <message>
   <source>Extra pickup</source>
   <translation>临时清运</translation>
  </message>
  <message>
   <source>Closed</source>
   <translation>已关闭</translation>
  </message>
  <message>
   <source>Street closed</source>
   <translation>道路封闭</translation>
  </message>
  <message>
   <source>Several sites</source>
   <translation>多个站点</translation>
  </message>
  <message>
   <source>To be checked</source>
   <translation>待核查</translation>
  </message>
  <message>
   <source>Own truck</source>
   <translation>自有车辆</translation>
  </message>
  <message>
   <source>Station</source>
   <translation>转运站</translation>
  </message>
  <message>
   <source>Zoom in</source>
   <translation>放大</translation>
  </message>
  <message>
   <source>Zoom out</source>
   <translation>缩小</translation>
  </message>
  <message>
   <source>Show everything</source>
   <translation>显示全部</translation>
  </message>
  <message>
   <source>The street map cannot be loaded</source>
   <translation>无法加载街道地图</translation>
  </message>
  <message>
   <source>The first routes, which start at {time}</source>
   <translation>首批路线，{time} 出发</translation>
  </message>
  <message>
   <source>No truck is out: fast forward</source>
   <translation>没有车辆在外：快进</translation>
  </message>
  <message>
   <source>{place} joins the route of {truck}</source>
   <translation>{place} 加入 {truck} 的路线</translation>
  </message>
  <message>
   <source>The truck is already out</source>
   <translation>该车已在路上</translation>
  </message>
  <message>
   <source>The detour costs {cost}</source>
   <translation>绕行成本 {cost}</translation>
  </message>
  <message>
   <source>{cost}, against {against} for another truck</source>
   <translation>{cost}，另派一辆车需 {against}</translation>
  </message>
  <message>
   <source>{costs} (with penalties)</source>
   <translation>{costs}（含惩罚）</translation>
  </message>
  <message>
   <source>{truck} is called in</source>
   <translation>已呼叫{truck}</translation>
  </message>
  <message>
   <source>Sites to collect: {count}</source>
   <translation>待清运站点：{count}</translation>
  </message>
  <message>
   <source>{kg} / {room} kg</source>
   <translation>{kg} / {room} kg</translation>
  </message>
  <message>
   <source>{kg} (assumed) / {room} kg</source>
   <translation>{kg}（假设）/ {room} kg</translation>
  </message>
  <message>
   <source>holds {room} kg</source>
   <translation>容量 {room} kg</translation>
  </message>
  <message>
   <source>Last emptied at {time} by {truck}</source>
   <translation>上次于 {time} 由{truck} 清运</translation>
  </message>
  <message>
   <source>Needs a truck since {time}</source>
   <translation>{time} 起需要清运</translation>
  </message>
  <message>
   <source>On the route of {truck}</source>
   <translation>在{truck} 的路线上</translation>
  </message>
  <message>
   <source>Tied to {truck}</source>
   <translation>已指定给{truck}</translation>
  </message>
  <message>
   <source>Takes: {streams}</source>
   <translation>接收：{streams}</translation>
  </message>
  <message>
   <source>Closed until {time}</source>
   <translation>关闭至 {time}</translation>
  </message>
  <message>
   <source>Not on the road</source>
   <translation>未出车</translation>
  </message>
  <message>
   <source>Reaches {place} at {time}</source>
   <translation>{time} 到达 {place}</translation>
  </message>
  <message>
   <source>Ends its tour at {time}</source>
   <translation>{time} 收车</translation>
  </message>
  <message>
   <source>Collecting at {place}</source>
   <translation>正在 {place} 清运</translation>
  </message>
  <message>
   <source>Unloading at {place}</source>
   <translation>正在 {place} 卸载</translation>
  </message>
  <message>
   <source>Waits for access to {place} until {time}</source>
   <translation>等待 {place} 可作业，直到 {time}</translation>
  </message>
  <message>
   <source>Waits for {place} to open at {time}</source>
   <translation>等待 {place} 于 {time} 开放</translation>
  </message>
  <message>
   <source>Waits for its break until {time}</source>
   <translation>等待休息，至 {time}</translation>
  </message>
  <message>
   <source>In the queue at {place} until {time}</source>
   <translation>在{place}排队至 {time}</translation>
  </message>
  <message>
   <source>On a break until {time}</source>
   <translation>休息至 {time}</translation>
  </message>
  <message>
   <source>No mark from {place} until {time}</source>
   <translation>{time} 之前没有来自 {place} 的标记</translation>
  </message>
  <message>
   <source>Broken down until {time}</source>
   <translation>故障，{time} 修复</translation>
  </message>
  <message>
   <source>Stops to come: {count}</source>
   <translation>剩余停靠点：{count}</translation>
  </message>
  <message>
   <source>Play</source>
   <translation>播放</translation>
  </message>
  <message>
   <source>Pause</source>
   <translation>暂停</translation>
  </message>
  <message>
   <source>Time</source>
   <translation>时间</translation>
  </message>
  <message>
   <source>Speed</source>
   <translation>速度</translation>
  </message>
  <message>
   <source>{minutes} min/s</source>
   <translation>{minutes} 分钟/秒</translation>
  </message>
  <message>
   <source>Whole routes</source>
   <translation>完整路线</translation>
  </message>
  <message>
   <source>Trucks</source>
   <translation>车辆</translation>
  </message>
  <message>
   <source>All</source>
   <translation>全部</translation>
  </message>
  <message>
   <source>None</source>
   <translation>无</translation>
  </message>
  <message>
   <source>On a locked round</source>
   <translation>在锁定的线路上</translation>
  </message>
  <message>
   <source>Its days are locked</source>
   <translation>清运日已锁定</translation>
  </message>
  <message>
   <source>Its crew is locked</source>
   <translation>班组已锁定</translation>
  </message>
  <message>
   <source>The tile address cannot be used. Write it as {url}.</source>
   <translation>瓦片地址无法使用。请按 {url} 的格式填写。</translation>
  </message>
  <message>
   <source>has no connected streets where a truck may drive and stop. Use OpenStreetMap data that includes the area's roads.</source>
   <translation>其中没有可供车辆通行和停靠的连通道路。请使用包含该区域道路的 OpenStreetMap 数据。</translation>
  </message>
  <message>
   <source>spans more than {limit} km. Cut out the area you need.</source>
   <translation>跨度超过 {limit} km。请裁剪出所需区域。</translation>
  </message>
  <message>
   <source>has more than {limit:,} road nodes. Cut out the area you need.</source>
   <translation>道路节点超过 {limit:,} 个。请裁剪出所需区域。</translation>
  </message>
  <message>
   <source>There is no street here. Choose a spot on the street to close.</source>
   <translation>此处没有道路。请在要封闭的道路上选择位置。</translation>
  </message>
  <message>
   <source>straight on into {street}</source>
   <translation>直行进入{street}</translation>
  </message>
  <message>
   <source>straight on</source>
   <translation>直行</translation>
  </message>
  <message>
   <source>bear left into {street}</source>
   <translation>向左前方进入{street}</translation>
  </message>
  <message>
   <source>keep left</source>
   <translation>靠左行驶</translation>
  </message>
  <message>
   <source>bear right into {street}</source>
   <translation>向右前方进入{street}</translation>
  </message>
  <message>
   <source>keep right</source>
   <translation>靠右行驶</translation>
  </message>
  <message>
   <source>left into {street}</source>
   <translation>左转进入{street}</translation>
  </message>
  <message>
   <source>turn left</source>
   <translation>左转</translation>
  </message>
  <message>
   <source>right into {street}</source>
   <translation>右转进入{street}</translation>
  </message>
  <message>
   <source>turn right</source>
   <translation>右转</translation>
  </message>
  <message>
   <source>turn round into {street}</source>
   <translation>掉头进入{street}</translation>
  </message>
  <message>
   <source>turn round</source>
   <translation>掉头</translation>
  </message>
  <message>
   <source>roundabout, exit {exit} into {street}</source>
   <translation>环岛第 {exit} 出口进入{street}</translation>
  </message>
  <message>
   <source>roundabout, exit {exit}</source>
   <translation>环岛第 {exit} 出口</translation>
  </message>
  <message>
   <source>north</source>
   <translation>向北</translation>
  </message>
  <message>
   <source>north-east</source>
   <translation>向东北</translation>
  </message>
  <message>
   <source>east</source>
   <translation>向东</translation>
  </message>
  <message>
   <source>south-east</source>
   <translation>向东南</translation>
  </message>
  <message>
   <source>south</source>
   <translation>向南</translation>
  </message>
  <message>
   <source>south-west</source>
   <translation>向西南</translation>
  </message>
  <message>
   <source>west</source>
   <translation>向西</translation>
  </message>
  <message>
   <source>north-west</source>
   <translation>向西北</translation>
  </message>
  <message>
   <source>{step}, {length}</source>
   <translation>{step}，{length}</translation>
  </message>
  <message>
   <source>on the right</source>
   <translation>在右侧</translation>
  </message>
  <message>
   <source>on the left</source>
   <translation>在左侧</translation>
  </message>
  <message>
   <source>{length} from the truck</source>
   <translation>距停车处 {length}</translation>
  </message>
  <message>
   <source>{point} along {street}</source>
   <translation>沿{street}{point}</translation>
  </message>
  <message>
   <source>along {street}</source>
   <translation>沿{street}</translation>
  </message>
  <message>
   <source>{metres:,.0f} m</source>
   <translation>{metres:,.0f} m</translation>
  </message>
  <message>
   <source>Asking {server} for the streets…</source>
   <translation>正在向 {server} 请求道路数据…</translation>
  </message>
  <message>
   <source>{server} is busy. Trying again in {detail:g} s…</source>
   <translation>{server} 繁忙，{detail:g} 秒后重试…</translation>
  </message>
  <message>
   <source>Received {detail:.1f} MB…</source>
   <translation>已接收 {detail:.1f} MB…</translation>
  </message>
  <message>
   <source>Building the road network…</source>
   <translation>正在构建路网…</translation>
  </message>
  <message>
   <source>is too busy (HTTP {detail}). Try again later, or load a road file.</source>
   <translation>过于繁忙（HTTP {detail}）。请稍后重试，或载入路网文件。</translation>
  </message>
  <message>
   <source>refused (HTTP {detail}). Check its address, or load a road file.</source>
   <translation>拒绝了请求（HTTP {detail}）。请检查地址，或载入路网文件。</translation>
  </message>
  <message>
   <source>did not answer in {detail} s. Try again later, or load a road file.</source>
   <translation>在 {detail} 秒内没有响应。请稍后重试，或载入路网文件。</translation>
  </message>
  <message>
   <source>cannot be reached. Check the connection, or load a road file.</source>
   <translation>无法连接。请检查网络，或载入路网文件。</translation>
  </message>
  <message>
   <source>has a certificate that this computer does not trust ({detail}). If your office's network inspects connections, ask IT to install its certificate. Or load a road file.</source>
   <translation>其证书不受本机信任（{detail}）。如果单位网络会检查加密连接，请让 IT 部门安装相应证书；也可以载入道路文件。</translation>
  </message>
  <message>
   <source>gave up ({detail:.200}). Try again later, or load a road file.</source>
   <translation>中止了请求（{detail:.200}）。请稍后重试，或载入路网文件。</translation>
  </message>
  <message>
   <source>left out part of the map. Try again later, or load a road file.</source>
   <translation>返回的地图不完整。请稍后重试，或载入路网文件。</translation>
  </message>
  <message>
   <source>sent no usable map data. Check its address, or load a road file.</source>
   <translation>未返回可用的地图数据。请检查地址，或载入路网文件。</translation>
  </message>
  <message>
   <source>has no streets for trucks in this area. Check the places' positions.</source>
   <translation>在该区域没有可供车辆通行的道路。请检查各地点的位置。</translation>
  </message>
  <message>
   <source>has too many streets in this area. Split the scenario.</source>
   <translation>在该区域的道路过多。请拆分场景。</translation>
  </message>
  <message>
   <source>The places span {width:,.0f} × {height:,.0f} km, and a download is limited to {limit:,} km². Check for a stray place, or load a road file.</source>
   <translation>各地点的范围为 {width:,.0f} × {height:,.0f} km，而单次下载限于 {limit:,} km²。请检查是否有位置异常的地点，或载入路网文件。</translation>
  </message>
  <message>
   <source>is not a server's address. Write it like {example}.</source>
   <translation>不是服务器地址。请按 {example} 的格式填写。</translation>
  </message>
  <message>
   <source>The download stopped unexpectedly. Try again, or load a road file.</source>
   <translation>下载意外中止。请重试，或载入路网文件。</translation>
  </message>
  <message>
   <source>cannot be unpacked. Get it again.</source>
   <translation>无法解压。请重新获取。</translation>
  </message>
  <message>
   <source>unpacks to more than {limit} MB. Cut out the area you need.</source>
   <translation>解压后超过 {limit} MB。请截取所需区域。</translation>
  </message>
  <message>
   <source>is not a road file. Give an .osm, .osm.pbf or .graphml file.</source>
   <translation>不是道路文件。请提供 .osm、.osm.pbf 或 .graphml 文件。</translation>
  </message>
  <message>
   <source>cannot be read as a street graph ({cause!s:.100}). Save a directed graph with osmnx.save_graphml.</source>
   <translation>无法作为道路图读取（{cause!s:.100}）。请用 osmnx.save_graphml 保存有向图。</translation>
  </message>
  <message>
   <source>its edges have no direction</source>
   <translation>其中的边没有方向</translation>
  </message>
  <message>
   <source>is incomplete, as the server gave up ({cause}). Get it again, or a smaller area.</source>
   <translation>不完整，服务器中途放弃（{cause}）。请重新获取，或缩小区域。</translation>
  </message>
  <message>
   <source>cannot be read as OpenStreetMap data ({cause}). Export it again.</source>
   <translation>无法作为 OpenStreetMap 数据读取（{cause}）。请重新导出。</translation>
  </message>
  <message>
   <source>Trucks take the quickest way that the map's signs allow, at assumed speeds by road class. Traffic lights and rules that hold only at times are not modelled, and a map can be wrong: the signs in the street come first.</source>
   <translation>车辆按道路等级的假设车速，走地图通行规则允许的最快路线。未考虑红绿灯和分时段规则；地图也可能有误，请以现场标志为准。</translation>
  </message>
  <message>
   <source>These roads were saved without turn restrictions, truck limits and street names. Load or download them again to add these.</source>
   <translation>此路网保存时不含转向限制、货车限制和道路名称。重新载入或下载即可补全。</translation>
  </message>
  <message>
   <source>The file holds no truck restrictions, such as lorry bans and limits of height or weight.</source>
   <translation>文件不含货车限制，如货车禁行、限高或限重。</translation>
  </message>
  <message>
   <source>The file holds no turn restrictions.</source>
   <translation>文件不含转向限制。</translation>
  </message>
  <message>
   <source>The file may lack gates, bollards and other barriers.</source>
   <translation>文件可能缺少闸门、路桩等障碍物。</translation>
  </message>
  <message>
   <source>The file does not say where on a street its bridge or tunnel lies.</source>
   <translation>文件未说明桥梁或隧道位于道路的哪一段。</translation>
  </message>
  <message>
   <source>No street leads there, and the ferry nearby ({name}) is not used, as the map does not say that it takes trucks. Serve it from a depot on its own side, or add motor_vehicle=yes to the ferry in the road file.</source>
   <translation>没有道路通往该处；地图未注明附近的轮渡（{name}）可载卡车，因此未使用。请从同侧的车场收运，或在道路文件中为该轮渡加上 motor_vehicle=yes。</translation>
  </message>
  <message>
   <source>no name</source>
   <translation>无名称</translation>
  </message>
  <message>
   <source>Its street ({name}) admits trucks only at times, so it is not driven: {rule}. The nearest open street is {gap:,.0f} m away. Move the site there, or allow for the walk in its time and its access hours.</source>
   <translation>所在街道（{name}）仅在部分时段允许卡车通行，因此不予行驶：{rule}。最近的可通行街道在 {gap:,.0f} 米外。请把站点移到那里，或在其作业时间和可进入时段中计入步行。</translation>
  </message>
  <message>
   <source>Out of reach for these trucks: {trucks}. A barrier, a limit, a ban or a closed street is in the way. Check their size, add a smaller truck, or move the place.</source>
   <translation>以下车辆无法到达：{trucks}。途中有障碍物、限高限重、禁行或封闭道路。请检查车辆尺寸、添加更小的车辆，或移动该地点。</translation>
  </message>
  <message>
   <source>Outside the road network, {gap:,.0f} m from its nearest street. That stretch is counted as a straight line at {speed} km/h. Check the position, or get roads that cover it.</source>
   <translation>位于路网之外，距最近的道路 {gap:,.0f} m。这一段按直线、以 {speed} km/h 计算。请检查位置，或获取覆盖该处的路网。</translation>
  </message>
  <message>
   <source>{gap:,.0f} m from the nearest street where a truck can stop. The truck stops there, and the gap adds no cost. Check the position.</source>
   <translation>距最近的可停靠道路 {gap:,.0f} m。车辆停在该道路上，这段距离不计入成本。请检查位置。</translation>
  </message>
  <message>
   <source>Places not listed here: {count:,}.</source>
   <translation>未列出的地点：{count:,} 个。</translation>
  </message>
  <message>
   <source>Every place is close to a street.</source>
   <translation>所有地点都靠近道路。</translation>
  </message>
  <message>
   <source>Places that some trucks cannot reach: {count:,}.</source>
   <translation>部分车辆无法到达的地点：{count:,} 个。</translation>
  </message>
  <message>
   <source>Places outside the road network: {count:,}.</source>
   <translation>路网之外的地点：{count:,} 个。</translation>
  </message>
  <message>
   <source>Places far from a street: {count:,}.</source>
   <translation>远离道路的地点：{count:,} 个。</translation>
  </message>
  <message>
   <source>Road rules for certain hours, which routes ignore: {count:,}.</source>
   <translation>路线未考虑的分时段通行规则：{count:,} 条。</translation>
  </message>
  <message>
   <source>Limits that are not applied, such as those of axles: {count:,}.</source>
   <translation>未应用的限制（如轴数限制）：{count:,}。</translation>
  </message>
  <message>
   <source>Streets that admit trucks only at times, and are not driven: {count:,}.</source>
   <translation>仅在部分时段允许卡车通行、因而不予行驶的街道：{count:,}。</translation>
  </message>
  <message>
   <source>Ferries that are taken at any hour, with no timetable and no fare: {count:,}.</source>
   <translation>按随到随走、不计船费使用的轮渡：{count:,}。</translation>
  </message>
  <message>
   <source>Ferries that are too long or not said to take trucks: {count:,}.</source>
   <translation>航程过长或未注明可载卡车的轮渡：{count:,}。</translation>
  </message>
  <message>
   <source>Private roads that are driven, as they lead to a depot or station: {count:,}.</source>
   <translation>因通往车场或转运站而予以行驶的私有道路：{count:,}。</translation>
  </message>
  <message>
   <source>Turn restrictions that cannot be read: {count:,}.</source>
   <translation>无法识别的转向限制：{count:,} 条。</translation>
  </message>
  <message>
   <source>Streets that trucks cannot get to and back from: {count:,.1f} km.</source>
   <translation>车辆无法往返的道路：{count:,.1f} km。</translation>
  </message>
  <message>
   <source>Closures that lie on no street: {count:,}.</source>
   <translation>不在任何道路上的封路：{count:,} 处。</translation>
  </message>
  <message>
   <source>Sites across a one-way street from the side on which the truck loads: {count:,}.</source>
   <translation>位于单行道另一侧、车辆无法靠边装载的站点：{count:,} 个。</translation>
  </message>
  <message>
   <source>Download the roads, or load an .osm or .osm.pbf file, to get these.</source>
   <translation>下载路网，或载入 .osm、.osm.pbf 文件即可补全。</translation>
  </message>
  <message>
   <source>{km:,.1f} km of streets ({one_way:,.1f} km one-way) and {junctions:,} junctions, from {source}.</source>
   <translation>道路 {km:,.1f} km（单行道 {one_way:,.1f} km），路口 {junctions:,} 个，来源：{source}。</translation>
  </message>
  <message>
   <source>Turn restrictions: {count:,}.</source>
   <translation>转向限制：{count:,} 条。</translation>
  </message>
  <message>
   <source>has no street where a truck can turn round. Load a larger area.</source>
   <translation>没有可供车辆掉头的道路。请加载更大的区域。</translation>
  </message>
  <message>
   <source>These look like street litter bins, so each is taken to hold {kg:g} kg. If that is wrong, give their size in litres.</source>
   <translation>这些看起来是街道果皮箱，因此每个按 {kg:g} 千克容量计。如有不符，请给出以升为单位的容量。</translation>
  </message>
  <message>
   <source>The waste, trucks and costs are assumed to be Xiangzhou's, whatever the size of the bins. You can instead set it up with waste by bin size, and crews on shifts.</source>
   <translation>无论垃圾桶大小，垃圾量、车辆和成本均假设与香洲相同。也可以改为按垃圾桶容量估算垃圾量，并让班组按班次工作。</translation>
  </message>
  <message>
   <source>{value:g} is no density of waste. Give kilograms a litre, such as 0.15.</source>
   <translation>{value:g} 不是合理的垃圾密度。请给出每升的千克数，如 0.15。</translation>
  </message>
  <message>
   <source>{value:g} is no size of a container. Give litres, such as 240.</source>
   <translation>{value:g} 不是垃圾桶的容积。请以升为单位，例如 240。</translation>
  </message>
  <message>
   <source>It is a street litter bin of no given size, taken to hold {kg:g} kg.</source>
   <translation>这是未给出容量的果皮箱，按 {kg:g} 千克计。</translation>
  </message>
  <message>
   <source>It has no containers.</source>
   <translation>该行没有垃圾桶。</translation>
  </message>
  <message>
   <source>It has one size for several streams, which share it.</source>
   <translation>多个类别只有一个容量，已由它们分摊。</translation>
  </message>
  <message>
   <source>It has one count for several streams. Each got one bin.</source>
   <translation>多个类别只有一个数量，每类按一个垃圾桶计。</translation>
  </message>
  <message>
   <source>“{column}” was read as the total of a row's containers.</source>
   <translation>“{column}”按一行中所有垃圾桶的总量读取。</translation>
  </message>
  <message>
   <source>“{column}” was read as the size of one container, and multiplied by their number. If it is their total, add “total” to its header.</source>
   <translation>“{column}”按单个垃圾桶的容量读取，并乘以数量。如果它已是总量，请在表头加上“总”。</translation>
  </message>
  <message>
   <source>“{column}” was turned into kilograms at {density} kg a litre.</source>
   <translation>“{column}”已按每升 {density} kg 换算为千克。</translation>
  </message>
  <message>
   <source>“{column}” names no stream, so it was shared among them like the default bins: {shares}.</source>
   <translation>“{column}”未注明垃圾类别，已按默认垃圾桶的比例分配：{shares}。</translation>
  </message>
  <message>
   <source>“{column}” names no stream of the scenario, so it has a bin for each.</source>
   <translation>“{column}”未写明场景中的垃圾类别，因此每个类别各设一个垃圾桶。</translation>
  </message>
  <message>
   <source>Its kind of waste, {text!r:.60}, is not among the streams.</source>
   <translation>其垃圾种类 {text!r:.60} 不在垃圾类别之中。</translation>
  </message>
  <message>
   <source>The sites are in or near mainland China, and their coordinates were taken to be WGS-84 (GPS). Those from Amap or Tencent are GCJ-02 and those from Baidu are BD-09; the wrong system moves every bin by 600 m or more. Say which it is.</source>
   <translation>站点位于中国大陆或其附近，其坐标已按 WGS-84（GPS）处理。高德或腾讯的坐标是 GCJ-02，百度的是 BD-09；坐标系选错会使每个垃圾桶偏移 600 米以上。请说明是哪一种。</translation>
  </message>
  <message>
   <source>Longitude or X</source>
   <translation>经度或 X</translation>
  </message>
  <message>
   <source>Latitude or Y</source>
   <translation>纬度或 Y</translation>
  </message>
  <message>
   <source>Both coordinates</source>
   <translation>经纬度（同一列）</translation>
  </message>
  <message>
   <source>Id</source>
   <translation>编号</translation>
  </message>
  <message>
   <source>Container's id</source>
   <translation>垃圾桶编号</translation>
  </message>
  <message>
   <source>Sensor's id</source>
   <translation>传感器编号</translation>
  </message>
  <message>
   <source>Sensor's distance when empty</source>
   <translation>传感器的空桶距离</translation>
  </message>
  <message>
   <source>Sensor's distance when full</source>
   <translation>传感器的满桶距离</translation>
  </message>
  <message>
   <source>Name</source>
   <translation>名称</translation>
  </message>
  <message>
   <source>Waste stream</source>
   <translation>垃圾类别</translation>
  </message>
  <message>
   <source>Number of containers</source>
   <translation>垃圾桶数量</translation>
  </message>
  <message>
   <source>Capacity of all bins</source>
   <translation>各桶总容量</translation>
  </message>
  <message>
   <source>Number: {stream}</source>
   <translation>数量：{stream}</translation>
  </message>
  <message>
   <source>Capacity: {stream}</source>
   <translation>容量：{stream}</translation>
  </message>
  <message>
   <source>Unit of the capacity</source>
   <translation>容量的单位</translation>
  </message>
  <message>
   <source>Status</source>
   <translation>状态</translation>
  </message>
  <message>
   <source>Collection days</source>
   <translation>清运日</translation>
  </message>
  <message>
   <source>Which week</source>
   <translation>周次</translation>
  </message>
  <message>
   <source>Frequency</source>
   <translation>清运频次</translation>
  </message>
  <message>
   <source>Days: {stream}</source>
   <translation>收运日：{stream}</translation>
  </message>
  <message>
   <source>Week: {stream}</source>
   <translation>周次：{stream}</translation>
  </message>
  <message>
   <source>Frequency: {stream}</source>
   <translation>频次：{stream}</translation>
  </message>
  <message>
   <source>Round</source>
   <translation>线路</translation>
  </message>
  <message>
   <source>Truck</source>
   <translation>车辆</translation>
  </message>
  <message>
   <source>Time of collection</source>
   <translation>清运时间</translation>
  </message>
  <message>
   <source>Address</source>
   <translation>地址</translation>
  </message>
  <message>
   <source>House number</source>
   <translation>门牌号</translation>
  </message>
  <message>
   <source>Driver's notes</source>
   <translation>司机备注</translation>
  </message>
  <message>
   <source>Waste, × usual site</source>
   <translation>垃圾量（普通站点的倍数）</translation>
  </message>
  <message>
   <source>Time at the site</source>
   <translation>作业时间</translation>
  </message>
  <message>
   <source>Access hours</source>
   <translation>可作业时段</translation>
  </message>
  <message>
   <source>Access from</source>
   <translation>可作业起始时间</translation>
  </message>
  <message>
   <source>Access until</source>
   <translation>可作业截止时间</translation>
  </message>
  <message>
   <source>These columns seem to say when bins are emptied, but were not used: {columns}.</source>
   <translation>这些列似乎说明了收运时间，但未被使用：{columns}。</translation>
  </message>
  <message>
   <source>Several columns could be “{role}”. “{used}” was used, not: {others}. To use another, choose the column.</source>
   <translation>有多列可能是“{role}”。已使用“{used}”，未使用：{others}。如需更换，请指定列。</translation>
  </message>
  <message>
   <source>“{column}” was not used, since these are not streams of the scenario: {values}. Every site has a bin for each stream.</source>
   <translation>未使用“{column}”，因为这些不是场景中的垃圾类别：{values}。每个站点都设有各类垃圾桶。</translation>
  </message>
  <message>
   <source>In “{column}”, cells that were read as you said: {count:,}.</source>
   <translation>“{column}”中按您的说明读取的单元格：{count:,}。</translation>
  </message>
  <message>
   <source>“{column}” was read as relative amounts: its mean, {mean:,.4g}, stands for the waste of the scenario's ordinary site.</source>
   <translation>“{column}”已按相对量读取：其平均值 {mean:,.4g} 相当于场景中一个普通站点的垃圾量。</translation>
  </message>
  <message>
   <source>“{column}” was read as minutes. If it is seconds, add (s) to its header.</source>
   <translation>“{column}”已按分钟读取。如果单位是秒，请在表头后加上 (s)。</translation>
  </message>
  <message>
   <source>Its access hours end when they begin, and were left out.</source>
   <translation>其可作业时段的起止时间相同，已被忽略。</translation>
  </message>
  <message>
   <source>Its access hours were read as running past midnight.</source>
   <translation>其可作业时段被读作跨越午夜。</translation>
  </message>
  <message>
   <source>In the access hours, {text} was read as {time}. If that is wrong, add colons.</source>
   <translation>可作业时段中的 {text} 被读作 {time}。如有误，请加上冒号。</translation>
  </message>
  <message>
   <source>Its sensor's distances were left out: empty must be further than full.</source>
   <translation>其传感器的距离未采用：空桶距离必须大于满桶距离。</translation>
  </message>
  <message>
   <source>Its sensor's id was left out, since a spreadsheet has rounded it. Format the column as text, and enter the ids again.</source>
   <translation>其传感器编号已被电子表格舍入，因此未采用。请将该列设为文本格式，并重新输入编号。</translation>
  </message>
  <message>
   <source>“{column}” has no unit and was read as {unit}. If that is wrong, add one.</source>
   <translation>“{column}”没有单位，按{unit}读取。如有误，请加上单位。</translation>
  </message>
  <message>
   <source>An earlier row gives its bin another time, which was kept.</source>
   <translation>前面的行为该垃圾桶给出了另一时间，已保留该时间。</translation>
  </message>
  <message>
   <source>An earlier row puts its bin on another round, which was kept.</source>
   <translation>前面的行已把该垃圾桶列入另一条线路，以前者为准。</translation>
  </message>
  <message>
   <source>An earlier row has its bin emptied in other weeks. It is emptied in all.</source>
   <translation>前面的行为该垃圾桶指定了其他周次，现按每周都收运。</translation>
  </message>
  <message>
   <source>The week of Monday {date} was taken to be week A, or 1, of {weeks}. If your weeks fall otherwise, say what they mean, such as “week B” or “odd weeks”.</source>
   <translation>已把 {date}（周一）所在的一周作为 {weeks} 周循环中的 A 周（第 1 周）。如与实际不符，请说明其含义，如“B周”或“单周”。</translation>
  </message>
  <message>
   <source>In “{column}”, {text!r:.60} was read as “{meaning}”. If that is wrong, say what it means.</source>
   <translation>“{column}”中的 {text!r:.60} 被读作“{meaning}”。如有误，请说明其含义。</translation>
  </message>
  <message>
   <source>days</source>
   <translation>天</translation>
  </message>
  <message>
   <source>times a week</source>
   <translation>每周次数</translation>
  </message>
  <message>
   <source>In the weekdays' columns, {text!r:.40} was taken for a tick.</source>
   <translation>星期各列中的 {text!r:.40} 被视为勾选。</translation>
  </message>
  <message>
   <source>Its columns differ on when it is emptied. The first was used.</source>
   <translation>各列给出的收运时间不一致，已采用第一个。</translation>
  </message>
  <message>
   <source>It is said to be weekly, but only some weeks are named. Those were used.</source>
   <translation>频次为每周，但只指定了部分周次，已按这些周次收运。</translation>
  </message>
  <message>
   <source>Its frequency does not fit its weekdays. The weekdays were used.</source>
   <translation>频次与收运日不符，已采用收运日。</translation>
  </message>
  <message>
   <source>It is emptied less often than in odd or even weeks. Those were left out.</source>
   <translation>其频次低于单周或双周收运，已忽略单双周。</translation>
  </message>
  <message>
   <source>It has its weeks but no weekday, so only its frequency was used.</source>
   <translation>给出了周次但没有星期，因此只采用了频次。</translation>
  </message>
  <message>
   <source>“{column}” was taken to say what the bins are made of. If it says what they take, choose it as the stream's column.</source>
   <translation>“{column}”被视为垃圾桶的材质。如果它指的是所收垃圾，请把它选为垃圾类别列。</translation>
  </message>
  <message>
   <source>“{column}” names some kinds of waste, but was not used, since too few of its values are known: {values}. If it says what the bins take, choose it as the stream's column.</source>
   <translation>“{column}”中有一些垃圾种类，但能识别的值太少，因此未使用：{values}。如果该列表示垃圾桶收集的种类，请将其选为垃圾种类列。</translation>
  </message>
  <message>
   <source>Glass ({colour})</source>
   <translation>玻璃（{colour}）</translation>
  </message>
  <message>
   <source>Waste</source>
   <translation>垃圾</translation>
  </message>
  <message>
   <source>Other fractions</source>
   <translation>其他类别</translation>
  </message>
  <message>
   <source>“{name}” was taken for one stream. If it is several, part their names by semicolons.</source>
   <translation>“{name}”被视为一个类别。如为多个类别，请用分号隔开。</translation>
  </message>
  <message>
   <source>These kinds of waste are not among the streams, and were left out: {names}.</source>
   <translation>以下垃圾种类不在垃圾类别之中，已被略去：{names}。</translation>
  </message>
  <message>
   <source>A scenario has at most {limit} streams, so the rarest were left out: {names}. They can be merged into one instead.</source>
   <translation>一个场景最多有 {limit} 类垃圾，因此略去了最少见的类别：{names}。也可以把它们合并为一类。</translation>
  </message>
  <message>
   <source>No headers name both coordinates, so “{lat}” and “{lon}” were taken for them. Check the sites on the map.</source>
   <translation>表头未同时标明经纬度，已把“{lat}”和“{lon}”当作坐标。请在地图上核对。</translation>
  </message>
  <message>
   <source>Several columns could be the coordinates. “{lon}” and “{lat}” were used, not: {others}. To use those, choose the columns.</source>
   <translation>有多列可能是坐标。已使用“{lon}”和“{lat}”，未使用：{others}。如需更换，请指定列。</translation>
  </message>
  <message>
   <source>Longitude and latitude were swapped, and have been put right.</source>
   <translation>经度和纬度写反了，已更正。</translation>
  </message>
  <message>
   <source>{x:.10g}, {y:.10g} is out of range: longitude ends at ±180 and latitude at ±90. Look for a lost decimal mark.</source>
   <translation>{x:.10g}, {y:.10g} 超出范围：经度不超过 ±180，纬度不超过 ±90。请检查是否漏了小数点。</translation>
  </message>
  <message>
   <source>It is an outlier, {km:,.0f} km from the others. Check its minus sign.</source>
   <translation>这是离群点，距其他站点 {km:,.0f} km。请检查负号。</translation>
  </message>
  <message>
   <source>It is an outlier, {km:,.0f} km from the others. Check its coordinates.</source>
   <translation>这是离群点，距其他站点 {km:,.0f} km。请检查坐标。</translation>
  </message>
  <message>
   <source>It is an outlier, over {km:,.0f} km from most sites, but was kept.</source>
   <translation>这是离群点，距多数站点超过 {km:,.0f} km，但已保留。</translation>
  </message>
  <message>
   <source>The sites lie outside the area that {crs} is meant for. Check the code.</source>
   <translation>这些站点位于 {crs} 的适用区域之外。请检查代码。</translation>
  </message>
  <message>
   <source>The sites lie far out at sea. Check their signs and coordinate system.</source>
   <translation>这些站点位于远海。请检查正负号和坐标系。</translation>
  </message>
  <message>
   <source>{crs} is used only in China, and the sites lie elsewhere.</source>
   <translation>{crs} 仅用于中国，而这些站点位于别处。</translation>
  </message>
  <message>
   <source>The sites are {km:,.0f} km and more apart, too far for a day's collection. Check that the coordinates are read in the right system.</source>
   <translation>这些站点相距 {km:,.0f} km 以上，一天内无法清运。请检查坐标系是否正确。</translation>
  </message>
  <message>
   <source>The coordinates have at most two decimals, so a site may be 500 m off.</source>
   <translation>坐标最多只有两位小数，位置可能偏差 500 m。</translation>
  </message>
  <message>
   <source>has addresses, but no coordinates, and Wastehawk does not look addresses up. Ask your GIS office for them, or geocode the list, as with QGIS or your national address register, and save them as the columns lon and lat. If the file has them already, choose those columns.</source>
   <translation>只有地址，没有坐标，而 Wastehawk 不查询地址。请向 GIS 部门索取坐标，或用 QGIS、国家地址库等进行地理编码，并保存为 lon 和 lat 两列。如果文件中已有坐标，请选择相应的列。</translation>
  </message>
  <message>
   <source>has no longitude and latitude columns. Its columns are: {headers}. Name them lon and lat, or choose them.</source>
   <translation>没有经度列和纬度列。现有的列为：{headers}。请将其命名为 lon 和 lat，或指定列。</translation>
  </message>
  <message>
   <source>No exact conversion is known from {crs} to WGS-84, so the sites may be hundreds of metres off. Check them on the map, or have the list converted to WGS-84.</source>
   <translation>没有从 {crs} 到 WGS-84 的精确转换，站点可能偏移数百米。请在地图上核对，或先把清单转换为 WGS-84。</translation>
  </message>
  <message>
   <source>The coordinates were converted from {crs}, as the file says.</source>
   <translation>已按文件的声明，将坐标从 {crs} 转换。</translation>
  </message>
  <message>
   <source>The coordinates were completed with the hemispheres, minutes or seconds that stand in their headers or beside them.</source>
   <translation>已用表头或相邻列中的半球、分、秒补全坐标。</translation>
  </message>
  <message>
   <source>It is an area, a line or several positions; its middle was used.</source>
   <translation>它是一个面、一条线或多个位置；已使用其中心。</translation>
  </message>
  <message>
   <source>Its coordinates are (0, 0), which stands for an unknown place. Fill them in.</source>
   <translation>其坐标为 (0, 0)，表示位置未知。请补填。</translation>
  </message>
  <message>
   <source>It has no coordinates.</source>
   <translation>没有坐标。</translation>
  </message>
  <message>
   <source>“{column}” is empty. Fill it in.</source>
   <translation>“{column}”为空。请补填。</translation>
  </message>
  <message>
   <source>“{column}” holds {text!r:.60}, which is not a coordinate.</source>
   <translation>“{column}”的内容 {text!r:.60} 不是坐标。</translation>
  </message>
  <message>
   <source>{columns}: values such as {x:.10g}, {y:.10g} are not degrees. If they are projected, give their coordinate system.</source>
   <translation>{columns}：{x:.10g}, {y:.10g} 这样的值不是经纬度。如果是投影坐标，请指定坐标系。</translation>
  </message>
  <message>
   <source>{columns}: values such as {x:.10g}, {y:.10g} look like degrees, but {crs} is a projection. Use wgs84 as the coordinate system.</source>
   <translation>{columns}：{x:.10g}, {y:.10g} 这样的值像是经纬度，但 {crs} 是投影坐标系。请改用 wgs84。</translation>
  </message>
  <message>
   <source>some would not be on the globe</source>
   <translation>部分站点会超出经纬度范围</translation>
  </message>
  <message>
   <source>they would lie outside the area of the coordinate system</source>
   <translation>这些站点会落在该坐标系的适用区域之外</translation>
  </message>
  <message>
   <source>they would lie far out at sea</source>
   <translation>这些站点会落在远海</translation>
  </message>
  <message>
   <source>Longitude and latitude were swapped, since as given {cause}. To keep them as given, turn swapping off.</source>
   <translation>已对调经度和纬度，因为按原顺序{cause}。如需保持原样，请关闭对调。</translation>
  </message>
  <message>
   <source>The file does not say which coordinate comes first. The first site was put at longitude {lon:.4f}, latitude {lat:.4f}. If that is wrong, swap them.</source>
   <translation>文件未说明坐标的先后顺序。第一个站点已放在经度 {lon:.4f}、纬度 {lat:.4f}。如有误，请对调。</translation>
  </message>
  <message>
   <source>The sites lie in {here}. If they should lie in {there}, the two coordinates are the wrong way round: swap them.</source>
   <translation>这些站点位于 {here}。如果它们应在 {there}，则两个坐标写反了：请交换。</translation>
  </message>
  <message>
   <source>Several columns could be “{role}”. “{used}” was used, for {outcome}. {others} To use another, choose the column.</source>
   <translation>有多列可能是“{role}”。已使用“{used}”，结果为{outcome}。{others}如需改用其他列，请选择该列。</translation>
  </message>
  <message>
   <source>“{column}” would give {outcome}.</source>
   <translation>“{column}”的结果将是{outcome}。</translation>
  </message>
  <message>
   <source>{tonnes} t and {visits} visits a week</source>
   <translation>每周 {tonnes} 吨、收运 {visits} 次</translation>
  </message>
  <message>
   <source>has {count:,} sites, above the limit of {limit:,}. Keep one district.</source>
   <translation>有 {count:,} 个站点，超过 {limit:,} 的上限。请只保留一个片区。</translation>
  </message>
  <message>
   <source>It is a duplicate: row {row} has the same id and position.</source>
   <translation>重复：第 {row} 行的编号和位置与之相同。</translation>
  </message>
  <message>
   <source>This is a log, in which each bin comes many times, so each was taken once. To use its readings, read it as a log too.</source>
   <translation>这是一份记录，每个垃圾桶出现多次，因此各只取一次。如需使用其中的读数，请再把它作为记录导入。</translation>
  </message>
  <message>
   <source>Rows that share a position were joined: {rows:,} rows are {sites:,} sites.</source>
   <translation>位置相同的行已合并：{rows:,} 行合为 {sites:,} 个站点。</translation>
  </message>
  <message>
   <source>Its sensor was left out, since an earlier site has the same one.</source>
   <translation>其传感器未采用，因为前面的站点已有同一个传感器。</translation>
  </message>
  <message>
   <source>It has no id, and was given one.</source>
   <translation>没有编号，已自动分配。</translation>
  </message>
  <message>
   <source>Its id duplicates that of another place, so a number was added to it.</source>
   <translation>其编号与另一地点重复，已加上序号。</translation>
  </message>
  <message>
   <source>“{column}” was cut to {length:,} characters.</source>
   <translation>“{column}”已截短为 {length:,} 个字符。</translation>
  </message>
  <message>
   <source>no row has {value!r:.60} in “{column}”. Keep one of: {values}.</source>
   <translation>没有哪一行的“{column}”是 {value!r:.60}。请从以下值中选择：{values}。</translation>
  </message>
  <message>
   <source>The filter kept {kept:,} of {count:,} rows.</source>
   <translation>筛选保留了 {count:,} 行中的 {kept:,} 行。</translation>
  </message>
  <message>
   <source>in service</source>
   <translation>在用</translation>
  </message>
  <message>
   <source>retired</source>
   <translation>停用</translation>
  </message>
  <message>
   <source>It is not in service: “{column}” is {text!r:.40}.</source>
   <translation>未在使用：“{column}”为 {text!r:.40}。</translation>
  </message>
  <message>
   <source>Rows left out as retired or stored: {count:,}.</source>
   <translation>因停用或入库而略去的行：{count:,}。</translation>
  </message>
  <message>
   <source>In “{column}”, these were taken to be in service: {values}. If some are not, keep only the others.</source>
   <translation>“{column}”中的这些值视为在用：{values}。如有不在用的，请只保留其余的。</translation>
  </message>
  <message>
   <source>The depot was placed at the centre of the sites: {lon:.5f}, {lat:.5f}.</source>
   <translation>车场已放在各站点的中心：{lon:.5f}, {lat:.5f}。</translation>
  </message>
  <message>
   <source>A station was placed at the centre of the sites, for: {streams}.</source>
   <translation>已在各站点的中心放置一座转运站，接收：{streams}。</translation>
  </message>
  <message>
   <source>The streams are {streams}. New ones have the bins and costs of other waste, and each truck's capacity is shared among them.</source>
   <translation>垃圾类别为{streams}。新类别沿用其他垃圾的桶容量和成本，每辆车的载重由各类别分摊。</translation>
  </message>
  <message>
   <source>{site} was far from the new sites, and was moved to their centre.</source>
   <translation>{site} 离新站点很远，已移到它们的中心。</translation>
  </message>
  <message>
   <source>The day's actions were removed with the old sites.</source>
   <translation>当天的干预已随旧站点一并删除。</translation>
  </message>
  <message>
   <source>The sensor readings were removed with the old sites.</source>
   <translation>传感器读数已随旧站点一并删除。</translation>
  </message>
  <message>
   <source>The rounds were removed with the old sites.</source>
   <translation>固定线路已随原有的站点一并删除。</translation>
  </message>
  <message>
   <source>Some of these sites are here already. Replacing them drops their access hours and fixed days. To keep those, update the sites instead.</source>
   <translation>其中一些站点已存在。替换会丢失其可进入时段和固定收运日。如需保留，请改为更新站点。</translation>
  </message>
  <message>
   <source>The roads were those of another city, and were removed.</source>
   <translation>原路网属于另一座城市，已删除。</translation>
  </message>
  <message>
   <source>Station: {streams}</source>
   <translation>转运站：{streams}</translation>
  </message>
  <message>
   <source>“{column}” was not read as a schedule, but speaks of one: {values}. If that is when these bins are emptied, write it in a column of days or of frequency.</source>
   <translation>“{column}”未作为收运时间读取，但其中提到了时间安排：{values}。如果这就是这些垃圾桶的收运时间，请写入收运日或频率列。</translation>
  </message>
  <message>
   <source>“{column}” was read in US gallons. For imperial ones, write “imp gal”.</source>
   <translation>“{column}”按美制加仑读取。如为英制加仑，请写作“imp gal”。</translation>
  </message>
  <message>
   <source>Its size, with the unit beside it, was not understood.</source>
   <translation>无法理解其容量及旁边的单位。</translation>
  </message>
  <message>
   <source>In “{column}”, a size was taken from among words that are not known: {values}. If those change it, say what the values mean.</source>
   <translation>在“{column}”中，容量取自含有未知词语的值：{values}。如果这些词语会改变容量，请说明这些值的含义。</translation>
  </message>
  <message>
   <source>m³</source>
   <translation>m³</translation>
  </message>
  <message>
   <source>litres</source>
   <translation>升</translation>
  </message>
  <message>
   <source>kilograms</source>
   <translation>千克</translation>
  </message>
  <message>
   <source>“{column}” has no unit and was read as {unit}. If that is wrong, give the unit.</source>
   <translation>“{column}”没有单位，已按{unit}读取。如有误，请指定单位。</translation>
  </message>
  <message>
   <source>sites {count:,}</source>
   <translation>站点 {count:,} 个</translation>
  </message>
  <message>
   <source>containers {count:,}</source>
   <translation>垃圾桶 {count:,} 个</translation>
  </message>
  <message>
   <source>A site holds {holds}. In a week: visits {visits}, {tonnes} t.</source>
   <translation>每个站点可容纳 {holds}。每周收运 {visits} 次，共 {tonnes} 吨。</translation>
  </message>
  <message>
   <source>The list gives no sizes, so {tonnes} t a week is a guess. If these are street litter bins, it is nearer {little} t. Give their size in litres.</source>
   <translation>清单未给出容量，每周 {tonnes} 吨只是猜测。如果这些是果皮箱，则约为 {little} 吨。请以升为单位给出容量。</translation>
  </message>
  <message>
   <source>{stream}: {tonnes} t a week would fill the bins to {fill:.0%} at each visit. Check the tonnes, the sizes and the days.</source>
   <translation>{stream}：每周 {tonnes} 吨意味着每次收运时垃圾桶装到 {fill:.0%}。请核对吨数、容量和收运日。</translation>
  </message>
  <message>
   <source>No container is as small or as large as those of: {sites}. Check the unit.</source>
   <translation>这些站点的垃圾桶过小或过大：{sites}。请核对单位。</translation>
  </message>
  <message>
   <source>These sites have very many containers: {sites}. Check them.</source>
   <translation>这些站点的垃圾桶非常多：{sites}。请核对。</translation>
  </message>
  <message>
   <source>These sites are emptied very often or very seldom: {sites}. Check them.</source>
   <translation>这些站点的收运过于频繁或过于稀少：{sites}。请核对。</translation>
  </message>
  <message>
   <source>every {days:.3g} days</source>
   <translation>每 {days:.3g} 天</translation>
  </message>
  <message>
   <source>Fill levels from sensors</source>
   <translation>传感器测得的装填率</translation>
  </message>
  <message>
   <source>Distances from a sensor to the waste</source>
   <translation>传感器到垃圾表面的距离</translation>
  </message>
  <message>
   <source>Emptyings, with the level at collection</source>
   <translation>清运记录，含清运时的装填率</translation>
  </message>
  <message>
   <source>Weights of emptyings</source>
   <translation>清运时的称重</translation>
  </message>
  <message>
   <source>Site's or container's id</source>
   <translation>站点或垃圾桶编号</translation>
  </message>
  <message>
   <source>Date, or date and time</source>
   <translation>日期，或日期和时间</translation>
  </message>
  <message>
   <source>Time of day</source>
   <translation>时刻</translation>
  </message>
  <message>
   <source>Level, distance or weight</source>
   <translation>装填率、距离或重量</translation>
  </message>
  <message>
   <source>Fill level: {stream}</source>
   <translation>装填率：{stream}</translation>
  </message>
  <message>
   <source>Level after emptying</source>
   <translation>清运后的装填率</translation>
  </message>
  <message>
   <source>Emptied or not</source>
   <translation>是否已清运</translation>
  </message>
  <message>
   <source>Rows were left out whose name fits several sites: {names}.</source>
   <translation>名称对应多个站点的行已被略去：{names}。</translation>
  </message>
  <message>
   <source>Bins of the log that the scenario lacks, and that were left out: {count:,}.</source>
   <translation>记录中有而场景中没有、因而被略去的垃圾桶：{count:,} 个。</translation>
  </message>
  <message>
   <source>The scenario has no site {id!r:.60}.</source>
   <translation>场景中没有站点 {id!r:.60}。</translation>
  </message>
  <message>
   <source>No site lies within {metres} m of its position.</source>
   <translation>其位置 {metres} 米内没有站点。</translation>
  </message>
  <message>
   <source>Rows were joined to the nearest site within {metres} m of their position.</source>
   <translation>各行已按位置对应到 {metres} 米内最近的站点。</translation>
  </message>
  <message>
   <source>The name {name!r:.60} fits several sites: {ids}. Write the id of the one that is meant in the log, or rename the others in the scenario.</source>
   <translation>名称 {name!r:.60} 对应多个站点：{ids}。请在记录中写明所指站点的编号，或在场景中为其他站点改名。</translation>
  </message>
  <message>
   <source>has no position within {metres} m of a site of the scenario. Import the list of these bins first.</source>
   <translation>没有任何位置在场景中某个站点的 {metres} 米以内。请先导入这些垃圾桶的清单。</translation>
  </message>
  <message>
   <source>“{column}” names no site of the scenario: it holds {found}, and the sites are {ids}. Import the list of these bins first, with the same ids.</source>
   <translation>“{column}”与场景中的站点都对不上：该列为 {found}，而站点为 {ids}。请先用相同的编号导入这些垃圾桶的清单。</translation>
  </message>
  <message>
   <source>generated</source>
   <translation>随机生成的</translation>
  </message>
  <message>
   <source>it is unclear what “{column}” holds. It could be: {kinds}. Say which.</source>
   <translation>无法确定“{column}”的含义。它可能是：{kinds}。请指明。</translation>
  </message>
  <message>
   <source>levels from a sensor</source>
   <translation>传感器测得的装填率</translation>
  </message>
  <message>
   <source>distances to the waste</source>
   <translation>到垃圾表面的距离</translation>
  </message>
  <message>
   <source>emptyings with the level at collection</source>
   <translation>含清运时装填率的清运记录</translation>
  </message>
  <message>
   <source>weights of emptyings</source>
   <translation>清运时的称重</translation>
  </message>
  <message>
   <source>It is a duplicate of another reading.</source>
   <translation>与另一条读数重复。</translation>
  </message>
  <message>
   <source>A later row gives the bin another level at the same time.</source>
   <translation>后面某行在同一时刻给出了该桶的另一个读数。</translation>
  </message>
  <message>
   <source>It is a duplicate of another row.</source>
   <translation>与另一行重复。</translation>
  </message>
  <message>
   <source>It repeats another row, and was counted as another container.</source>
   <translation>与另一行相同，已按另一个垃圾桶计算。</translation>
  </message>
  <message>
   <source>The log was read as: {kind}. If that is wrong, say what it holds.</source>
   <translation>该记录被读作：{kind}。如有误，请指明其内容。</translation>
  </message>
  <message>
   <source>These columns were not read: {columns}. To use them, give the scenario their streams.</source>
   <translation>以下各列未被读取：{columns}。如需使用，请先为场景添加相应的垃圾类别。</translation>
  </message>
  <message>
   <source>The scenario has one stream, so these count as equal parts of one bin: {names}. For kitchen and other waste apart, import the sites again with the paper's operation.</source>
   <translation>场景只有一种垃圾类别，因此以下各项按同一垃圾桶的均等部分计算：{names}。如需区分厨余垃圾和其他垃圾，请按论文的运营方式重新导入站点。</translation>
  </message>
  <message>
   <source>needs a row for each reading, with a column each for the bin, the time and the level or weight. Its columns are: {headers}. Name them bin, time and level or weight, or choose them. If it only lists emptyings, say so.</source>
   <translation>需要每条读数一行，并各有一列表示垃圾桶、时间以及装填率或重量。现有的列为：{headers}。请将其命名为 bin、time 以及 level 或 weight，或手动选择。如果只是清运记录，请指明。</translation>
  </message>
  <message>
   <source>Its site has no bin of this stream.</source>
   <translation>该站点没有这一类别的垃圾桶。</translation>
  </message>
  <message>
   <source>The bin was not emptied: {status!r:.40}.</source>
   <translation>该垃圾桶未清运：{status!r:.40}。</translation>
  </message>
  <message>
   <source>Its level is missing, cannot be read or is off the scale.</source>
   <translation>装填率缺失、无法识别或超出量程。</translation>
  </message>
  <message>
   <source>Its level cannot be used, so only its time counts.</source>
   <translation>其装填率无法使用，因此只采用时间。</translation>
  </message>
  <message>
   <source>Its weight cannot be used, so only its time counts.</source>
   <translation>其重量无法使用，因此只计入时间。</translation>
  </message>
  <message>
   <source>The scenario has no readings. Import a log first.</source>
   <translation>场景中没有读数。请先导入记录。</translation>
  </message>
  <message>
   <source>These sites have other sensors than before, so older readings are dropped: {ids}.</source>
   <translation>这些站点的传感器与以前不同，因此较早的读数已舍弃：{ids}。</translation>
  </message>
  <message>
   <source>The assumed trucks and working days were fitted to the log.</source>
   <translation>已根据记录调整假设的车辆数和工作日。</translation>
  </message>
  <message>
   <source>The readings run from {start} to {end}. Choose a first day between them.</source>
   <translation>读数从 {start} 到 {end}。请在此期间选择起始日。</translation>
  </message>
  <message>
   <source>These sites have bins without a log, which keep their assumed waste: {ids}.</source>
   <translation>这些站点有垃圾桶没有记录，仍使用假设的垃圾量：{ids}。</translation>
  </message>
  <message>
   <source>These sites have too few entries before the first day to show how fast they fill, so plans rely on their assumed waste: {ids}.</source>
   <translation>以下站点在首日之前的记录太少，看不出装满的速度，因此计划以假设的垃圾量为准：{ids}。</translation>
  </message>
  <message>
   <source>These sites' emptyings have no amounts, so the usual fill is assumed: {ids}.</source>
   <translation>这些站点的清运记录没有数量，因此假设为通常的装填率：{ids}。</translation>
  </message>
  <message>
   <source>These sites read full for three days or more. Those days are not used to learn how fast they fill: {ids}.</source>
   <translation>以下站点连续三天或更久显示为满。这些日子不用于估算其装满的速度：{ids}。</translation>
  </message>
  <message>
   <source>These sites' levels fall almost as often as they rise. If they are emptied between most readings, their waste is underestimated: {ids}.</source>
   <translation>以下站点的装填率下降的次数几乎与上升一样多。如果多数读数之间都被清运过，其垃圾量会被低估：{ids}。</translation>
  </message>
  <message>
   <source>These sites have gaps in their logs, which are not used to learn how fast they fill: {ids}.</source>
   <translation>以下站点的记录有中断，中断期间不用于估算其装满的速度：{ids}。</translation>
  </message>
  <message>
   <source>{share:.0%} of the emptyings weigh more than their bins hold, which counts as overflow. If the bins did not overflow, their sizes or densities are too low.</source>
   <translation>{share:.0%} 的清运重量超过垃圾桶容量，按满溢计算。如果实际并未满溢，则容量或密度偏低。</translation>
  </message>
  <message>
   <source>The readings end on {end}. After it, waste arrives at each bin's rate.</source>
   <translation>读数止于 {end}。此后垃圾按各桶的速率产生。</translation>
  </message>
  <message>
   <source>Its date or time is missing, or cannot be read.</source>
   <translation>日期或时间缺失，或无法识别。</translation>
  </message>
  <message>
   <source>Its date is years from the others. Check the clock.</source>
   <translation>其日期与其他读数相差数年。请检查设备时钟。</translation>
  </message>
  <message>
   <source>{name!r} is no known time zone. Use one such as Asia/Shanghai.</source>
   <translation>{name!r} 不是已知的时区。请使用 Asia/Shanghai 这样的名称。</translation>
  </message>
  <message>
   <source>“{column}” mixes day-first dates, such as {day_first}, with month-first ones, such as {month_first}. Correct them, or choose an order.</source>
   <translation>“{column}”中既有日在前的日期（如 {day_first}），又有月在前的日期（如 {month_first}）。请更正，或指定顺序。</translation>
  </message>
  <message>
   <source>In “{column}”, {text} is ambiguous: it could be day-first or month-first. Choose the order.</source>
   <translation>“{column}”中的 {text} 有歧义：可能日在前，也可能月在前。请指定顺序。</translation>
  </message>
  <message>
   <source>The times are in UTC and were taken as the city's own. If its clocks differ, give its time zone.</source>
   <translation>时间为 UTC，已直接当作当地时间。如有时差，请指定时区。</translation>
  </message>
  <message>
   <source>“{column}” mixes text with dates that all fall before the 13th. A spreadsheet may have swapped their days and months: check them against the original.</source>
   <translation>“{column}”中混有文本和日期，且日期都在 13 日之前。电子表格可能把日和月弄反了，请对照原始数据核查。</translation>
  </message>
  <message>
   <source>“{column}” has no unit and was read as kilograms. If that is wrong, add one.</source>
   <translation>“{column}”没有单位，按千克读取。如有误，请加上单位。</translation>
  </message>
  <message>
   <source>Weighings of zero or less were left out: {count:,}.</source>
   <translation>已略去为零或为负的称重：{count:,}。</translation>
  </message>
  <message>
   <source>Its weight is zero or negative.</source>
   <translation>重量为零或为负。</translation>
  </message>
  <message>
   <source>Its weight is more than a truck can carry.</source>
   <translation>重量超过一辆车的载重。</translation>
  </message>
  <message>
   <source>Its weight is missing, or cannot be read.</source>
   <translation>重量缺失或无法读取。</translation>
  </message>
  <message>
   <source>“{column}” holds distances to the waste, up to about {top:g}. Say which distance means an empty bin.</source>
   <translation>“{column}”是到垃圾表面的距离，最大约 {top:g}。请指明空桶时的距离。</translation>
  </message>
  <message>
   <source>“{column}” holds distances up to about {top:g}, so with {empty:g} for an empty bin all would always be full. Give that distance in the column's own unit.</source>
   <translation>“{column}”中的距离最大约为 {top:g}，若以 {empty:g} 表示空桶，所有桶都将始终是满的。请按该列自身的单位给出空桶距离。</translation>
  </message>
  <message>
   <source>{scale!r} is no scale. Use percent, fraction, kg or the number that means full.</source>
   <translation>{scale!r} 不是有效的量程。请使用 percent、fraction、kg，或表示装满的数值。</translation>
  </message>
  <message>
   <source>give each word a percent from 0 to 150.</source>
   <translation>请为每个词给出 0 到 150 的百分数。</translation>
  </message>
  <message>
   <source>“{column}” holds words: {words}. Say how full each means, in percent.</source>
   <translation>“{column}”中是文字：{words}。请用百分比说明各自表示多满。</translation>
  </message>
  <message>
   <source>“{column}” was read as: {meanings}.</source>
   <translation>“{column}”读作：{meanings}。</translation>
  </message>
  <message>
   <source>“{column}” runs up to about {top:g}, so its scale is ambiguous. Say whether it is percent, a fraction or kilograms, or which number means full.</source>
   <translation>“{column}”最大约为 {top:g}，无法确定量程。请说明它是百分比、小数还是千克，或哪个数值表示装满。</translation>
  </message>
  <message>
   <source>“{column}” was read as running from 0 (empty) to {full:g} (full). If that is wrong, give the scale.</source>
   <translation>“{column}”已按 0（空）到 {full:g}（满）读取。如有误，请指定量程。</translation>
  </message>
  <message>
   <source>The log has a column for each bin or date, and each cell was read as a row.</source>
   <translation>该记录每个垃圾桶或日期各占一列，每个单元格已作为一行读取。</translation>
  </message>
  <message>
   <source>These columns name no bin of the scenario, and were left out: {columns}.</source>
   <translation>这些列不对应场景中的任何垃圾桶，已被略去：{columns}。</translation>
  </message>
  <message>
   <source>has columns in different units: {units}. Put each unit in a log of its own.</source>
   <translation>各列的单位不同：{units}。请将每种单位分别放入单独的记录文件。</translation>
  </message>
  <message>
   <source>Kilograms a litre of bin: {densities}</source>
   <translation>每升桶容的千克数：{densities}</translation>
  </message>
  <message>
   <source>Every bin has a sensor. If yours have none, plan fixed rounds</source>
   <translation>每个桶都装有传感器。如果没有，请规划固定线路</translation>
  </message>
  <message>
   <source>Waste a week, from the bins' size: {amounts}</source>
   <translation>每周垃圾量（按容量估算）：{amounts}</translation>
  </message>
  <message>
   <source>Bins with no size: {count:,}, taken to hold {kg:g} kg a container</source>
   <translation>未给出容量的垃圾桶：{count:,} 处，按每个 {kg:g} 千克计</translation>
  </message>
  <message>
   <source>Up to {percent:g}% of the waste may overflow</source>
   <translation>最多允许 {percent:g}% 的垃圾满溢</translation>
  </message>
  <message>
   <source>The depot is at the centre of the sites</source>
   <translation>车场位于各站点的中心</translation>
  </message>
  <message>
   <source>Stations are at the centre of the sites</source>
   <translation>转运站位于各站点的中心</translation>
  </message>
  <message>
   <source>Distances are estimated, with no streets</source>
   <translation>距离为估算值，没有道路</translation>
  </message>
  <message>
   <source>Trucks: {fleet}</source>
   <translation>车辆：{fleet}</translation>
  </message>
  <message>
   <source>Shifts: {hours}, {days} days a week</source>
   <translation>班次：{hours}，每周 {days} 天</translation>
  </message>
  <message>
   <source>A crew's wage: {wage} {currency} an hour</source>
   <translation>班组工资：每小时 {wage} {currency}</translation>
  </message>
  <message>
   <source>A truck costs {fixed} {currency} a day and {per_km} a km</source>
   <translation>每辆车每天 {fixed} {currency}，每公里 {per_km}</translation>
  </message>
  <message>
   <source>{truck}: {wage} {currency} an hour and {per_km} a km</source>
   <translation>{truck}：每小时 {wage} {currency}，每公里 {per_km}</translation>
  </message>
  <message>
   <source>A stop takes {stop:g} min, and {lift:g} for each container</source>
   <translation>每次停靠 {stop:g} 分钟，每个垃圾桶另加 {lift:g} 分钟</translation>
  </message>
  <message>
   <source>Station: {stream}</source>
   <translation>转运站：{stream}</translation>
  </message>
  <message>
   <source>Rear loader</source>
   <translation>后装压缩车</translation>
  </message>
  <message>
   <source>Crane truck</source>
   <translation>吊装车</translation>
  </message>
  <message>
   <source>Two-compartment truck</source>
   <translation>双厢车</translation>
  </message>
  <message>
   <source>Small truck</source>
   <translation>小型车</translation>
  </message>
  <message>
   <source>Electric rear loader</source>
   <translation>电动后装压缩车</translation>
  </message>
  <message>
   <source>unpacks to far more than a real list would (the limits are {size} MB, {ratio} times its own size and {members:,} files). Check that it is the right file.</source>
   <translation>解压后远大于正常的清单（上限为 {size} MB、自身大小的 {ratio} 倍和 {members:,} 个文件）。请确认文件是否选对。</translation>
  </message>
  <message>
   <source>is damaged, has a password or is packed unusually. Unpack or save it again.</source>
   <translation>已损坏、设有密码或压缩方式特殊。请先解压或重新保存。</translation>
  </message>
  <message>
   <source>{id} is a recycling centre or a whole site, not a container.</source>
   <translation>{id} 是回收中心或整个场地，不是垃圾桶。</translation>
  </message>
  <message>
   <source>maps no waste containers (amenity = {kinds}). Import a list of bins instead.</source>
   <translation>其中没有垃圾桶（amenity = {kinds}）。请改为导入垃圾桶清单。</translation>
  </message>
  <message>
   <source>Unicode (UTF-8)</source>
   <translation>Unicode (UTF-8)</translation>
  </message>
  <message>
   <source>Unicode (UTF-16)</source>
   <translation>Unicode (UTF-16)</translation>
  </message>
  <message>
   <source>Simplified Chinese (GBK)</source>
   <translation>简体中文 (GBK)</translation>
  </message>
  <message>
   <source>Traditional Chinese (Big5)</source>
   <translation>繁体中文 (Big5)</translation>
  </message>
  <message>
   <source>Japanese (Shift JIS)</source>
   <translation>日文 (Shift JIS)</translation>
  </message>
  <message>
   <source>Korean (EUC-KR)</source>
   <translation>韩文 (EUC-KR)</translation>
  </message>
  <message>
   <source>Western European (Windows-1252)</source>
   <translation>西欧 (Windows-1252)</translation>
  </message>
  <message>
   <source>Central European (Windows-1250)</source>
   <translation>中欧 (Windows-1250)</translation>
  </message>
  <message>
   <source>Cyrillic (Windows-1251)</source>
   <translation>西里尔文 (Windows-1251)</translation>
  </message>
  <message>
   <source>Greek (Windows-1253)</source>
   <translation>希腊文 (Windows-1253)</translation>
  </message>
  <message>
   <source>Turkish (Windows-1254)</source>
   <translation>土耳其文 (Windows-1254)</translation>
  </message>
  <message>
   <source>Arabic (Windows-1256)</source>
   <translation>阿拉伯文 (Windows-1256)</translation>
  </message>
  <message>
   <source>Western European (DOS)</source>
   <translation>西欧 (DOS)</translation>
  </message>
  <message>
   <source>Western European (Macintosh)</source>
   <translation>西欧 (Macintosh)</translation>
  </message>
  <message>
   <source>A few letters were not UTF-8 like the rest, and were read as Windows-1252.</source>
   <translation>少数字符不是 UTF-8 编码，已按 Windows-1252 读取。</translation>
  </message>
  <message>
   <source>The file is not UTF-8 and was read as {encoding}. If “{example}” looks garbled, choose another encoding.</source>
   <translation>文件不是 UTF-8 编码，已按 {encoding} 读取。如果“{example}”是乱码，请另选编码。</translation>
  </message>
  <message>
   <source>{name!r} is no known encoding. Use one such as utf-8, gbk or cp1252.</source>
   <translation>{name!r} 不是已知的编码。请使用 utf-8、gbk 或 cp1252 等。</translation>
  </message>
  <message>
   <source>is not {name} text. Choose another encoding, or save it as UTF-8.</source>
   <translation>不是 {name} 文本。请另选编码，或另存为 UTF-8。</translation>
  </message>
  <message>
   <source>In “{column}”, these were not understood, and were left out: {values}. Say what they mean.</source>
   <translation>“{column}”中的这些值无法理解，已被略去：{values}。请说明其含义。</translation>
  </message>
  <message>
   <source>has no usable row. Row {row}: {reason}</source>
   <translation>没有可用的行。第 {row} 行：{reason}</translation>
  </message>
  <message>
   <source>Rows with other reasons: {count:,}.</source>
   <translation>因其他原因跳过的行：{count:,}。</translation>
  </message>
  <message>
   <source>Row {row}: {remark}</source>
   <translation>第 {row} 行：{remark}</translation>
  </message>
  <message>
   <source>Rows {rows}: {remark}</source>
   <translation>第 {rows} 行：{remark}</translation>
  </message>
  <message>
   <source>has no rows of data. Check how it was filtered.</source>
   <translation>没有数据行。请检查筛选条件。</translation>
  </message>
  <message>
   <source>cannot be read as a map layer ({cause}). Export it again.</source>
   <translation>无法作为地图图层读取（{cause}）。请重新导出。</translation>
  </message>
  <message>
   <source>is empty. Export or save it again.</source>
   <translation>是空文件。请重新导出或保存。</translation>
  </message>
  <message>
   <source>Row {row} was read as the header, and the text above it as a title.</source>
   <translation>第 {row} 行已作为表头，其上方的文字视为标题。</translation>
  </message>
  <message>
   <source>It has more cells than the header, so its columns may have slipped. Put quotes around text or numbers that hold the separator.</source>
   <translation>该行的单元格比表头多，各列可能已错位。请给含有分隔符的文字或数字加上引号。</translation>
  </message>
  <message>
   <source>It repeats the header.</source>
   <translation>该行与表头重复。</translation>
  </message>
  <message>
   <source>Column {number}</source>
   <translation>第 {number} 列</translation>
  </message>
  <message>
   <source>In “{column}”, {text} could have a decimal mark or a thousands mark, and was read as {value:g}. If that is wrong, write the numbers without thousands marks.</source>
   <translation>“{column}”中的 {text} 所含符号可能是小数点，也可能是千位分隔符，已读作 {value:g}。如有误，请去掉千位分隔符。</translation>
  </message>
  <message>
   <source>has no rows of data. Export or save it again.</source>
   <translation>没有数据行。请重新导出或保存。</translation>
  </message>
  <message>
   <source>holds archives within archives. Unpack it first.</source>
   <translation>压缩包内还有压缩包。请先解压。</translation>
  </message>
  <message>
   <source>lacks its .shx file. Keep the .shp, .shx, .dbf and .prj files together.</source>
   <translation>缺少 .shx 文件。请把 .shp、.shx、.dbf 和 .prj 文件放在一起。</translation>
  </message>
  <message>
   <source>is in no format that can be imported. Save it as CSV, XLSX, JSON, GeoJSON, GeoPackage, Shapefile or KML.</source>
   <translation>不是可导入的格式。请另存为 CSV、XLSX、JSON、GeoJSON、GeoPackage、Shapefile 或 KML。</translation>
  </message>
  <message>
   <source>holds more than {limit:,} arrays and objects. Split it into smaller files.</source>
   <translation>含有超过 {limit:,} 个数组和对象。请拆分为较小的文件。</translation>
  </message>
  <message>
   <source>is nested more than {limit} levels deep. Check that it is the right file.</source>
   <translation>嵌套超过 {limit} 层。请确认文件是否选对。</translation>
  </message>
  <message>
   <source>holds an absurdly long number. Check that it is the right file.</source>
   <translation>含有过长的数字。请确认文件是否选对。</translation>
  </message>
  <message>
   <source>holds no list. Check that it is the right file.</source>
   <translation>其中没有清单。请确认文件是否选对。</translation>
  </message>
  <message>
   <source>Only “{sheet}” was read. The file also holds: {others}.</source>
   <translation>只读取了“{sheet}”。文件中还有：{others}。</translation>
  </message>
  <message>
   <source>has no sheet or layer {name!r}. Use one of: {names}.</source>
   <translation>没有名为 {name!r} 的工作表或图层。请使用以下之一：{names}。</translation>
  </message>
  <message>
   <source>has more than {limit:,} rows. Split it into smaller files.</source>
   <translation>超过 {limit:,} 行。请拆分为较小的文件。</translation>
  </message>
  <message>
   <source>has more than {limit:,} columns. Keep only those needed.</source>
   <translation>超过 {limit:,} 列。请只保留需要的列。</translation>
  </message>
  <message>
   <source>has more than {limit:,} cells. Keep only those needed.</source>
   <translation>超过 {limit:,} 个单元格。请只保留需要的部分。</translation>
  </message>
  <message>
   <source>1st</source>
   <translation>第1个</translation>
  </message>
  <message>
   <source>2nd</source>
   <translation>第2个</translation>
  </message>
  <message>
   <source>3rd</source>
   <translation>第3个</translation>
  </message>
  <message>
   <source>4th</source>
   <translation>第4个</translation>
  </message>
  <message>
   <source>5th</source>
   <translation>第5个</translation>
  </message>
  <message>
   <source>last</source>
   <translation>最后一个</translation>
  </message>
  <message>
   <source>{weeks} {days} of the month</source>
   <translation>每月{weeks}{days}</translation>
  </message>
  <message>
   <source>week {letter}</source>
   <translation>{letter}周</translation>
  </message>
  <message>
   <source>odd weeks</source>
   <translation>单周</translation>
  </message>
  <message>
   <source>even weeks</source>
   <translation>双周</translation>
  </message>
  <message>
   <source>{times:.3g} times a day</source>
   <translation>每天 {times:.3g} 次</translation>
  </message>
  <message>
   <source>daily</source>
   <translation>每天</translation>
  </message>
  <message>
   <source>weekly</source>
   <translation>每周</translation>
  </message>
  <message>
   <source>{times:.3g} times a week</source>
   <translation>每周 {times:.3g} 次</translation>
  </message>
  <message>
   <source>every {weeks:g} weeks</source>
   <translation>每 {weeks:g} 周</translation>
  </message>
  <message>
   <source>cannot be read as a workbook ({cause}). Save it again as XLSX.</source>
   <translation>无法作为工作簿读取（{cause}）。请重新保存为 XLSX。</translation>
  </message>
  <message>
   <source>Sites added: {added:,}; moved: {moved:,}; resized: {resized:,}; gone: {gone:,}.</source>
   <translation>站点新增 {added:,} 个；移动 {moved:,} 个；容量变更 {resized:,} 个；撤除 {gone:,} 个。</translation>
  </message>
  <message>
   <source>None of the list's sites is in this scenario. Choose the column that has their ids, or import the list as a new scenario.</source>
   <translation>清单中的站点都不在此场景中。请选择站点编号所在的列，或将清单导入为新场景。</translation>
  </message>
  <message>
   <source>The list has no ids, so sites were matched by their positions.</source>
   <translation>清单没有编号，因此按位置匹配站点。</translation>
  </message>
  <message>
   <source>Added: {sites}.</source>
   <translation>新增：{sites}。</translation>
  </message>
  <message>
   <source>Moved: {sites}.</source>
   <translation>移动：{sites}。</translation>
  </message>
  <message>
   <source>Resized: {sites}.</source>
   <translation>容量变更：{sites}。</translation>
  </message>
  <message>
   <source>Gone, with their logs and their stops: {sites}.</source>
   <translation>已撤除（连同其记录和停靠）：{sites}。</translation>
  </message>
  <message>
   <source>What was entered at {time:%Y-%m-%d %H:%M} does not fit the scenario, and is not used. Take it back, and enter it again.</source>
   <translation>{time:%Y-%m-%d %H:%M} 录入的内容与场景不符，未被采用。请撤回后重新录入。</translation>
  </message>
  <message>
   <source>{truck} is off today. Its work is shared out as far as it fits.</source>
   <translation>{truck} 今天缺勤，其任务已尽量分给其他车辆。</translation>
  </message>
  <message>
   <source>{truck} has broken down. Its work is shared out as far as it fits.</source>
   <translation>{truck} 发生故障，其任务已尽量分给其他车辆。</translation>
  </message>
  <message>
   <source>Nothing has been read or marked since {date}. Most bins look full, since none is taken to have been emptied in that time. Add today's levels or the crews' marks, or check the date.</source>
   <translation>自 {date} 起没有任何读数或标记。系统假定这段时间内没有清运，因此多数垃圾桶显示已满。请添加今天的读数或班组的标记，或检查日期。</translation>
  </message>
  <message>
   <source>{truck} has marked nothing since {time}, and is taken to have done no more. Add its marks.</source>
   <translation>{truck} 自 {time} 起没有标记，视为此后未再作业。请添加其标记。</translation>
  </message>
  <message>
   <source>{truck} has marked nothing, and is taken to be on time.</source>
   <translation>{truck} 尚无任何标记，视为按计划进行。</translation>
  </message>
  <message>
   <source>{truck} is expected home at {time}, not by {planned}.</source>
   <translation>{truck} 预计 {time} 返回，晚于 {planned}。</translation>
  </message>
  <message>
   <source>Sites that may overflow before any truck comes ({count}): {sites}</source>
   <translation>车辆到来前可能满溢的站点（{count}）：{sites}</translation>
  </message>
  <message>
   <source>Stops that were not marked as done on {date} ({count}): {sites}</source>
   <translation>{date} 未标记为完成的站点（{count}）：{sites}</translation>
  </message>
  <message>
   <source>Sensors that have fallen silent, so levels are estimated ({count}): {sites}</source>
   <translation>不再上报的传感器，其填充率为估计值（{count}）：{sites}</translation>
  </message>
  <message>
   <source>Sensors that seem stuck ({count}): {sites}</source>
   <translation>疑似卡住的传感器（{count}）：{sites}</translation>
  </message>
  <message>
   <source>Move it to a truck if it cannot wait.</source>
   <translation>如果不能等待，请将其移给某辆车。</translation>
  </message>
  <message>
   <source>its round is on another day</source>
   <translation>其固定路线在另一天</translation>
  </message>
  <message>
   <source>it waits until routes are planned at {time}</source>
   <translation>等待 {time} 规划路线</translation>
  </message>
  <message>
   <source>Sites on no route ({count}), each because {reason}. {remedy}</source>
   <translation>未排入路线的站点（{count}），原因均为：{reason}。{remedy}</translation>
  </message>
  <message>
   <source>A crew could not unload at {place}. Close it, if it is closed.</source>
   <translation>有班组无法在 {place} 卸载。如果该转运站已关闭，请将其设为关闭。</translation>
  </message>
  <message>
   <source>A crew could not get at {place}. It is tried again today.</source>
   <translation>有班组无法靠近 {place}，今天会再试一次。</translation>
  </message>
  <message>
   <source>A crew could not get at {place}. It is carried over.</source>
   <translation>有班组无法靠近 {place}，已结转。</translation>
  </message>
  <message>
   <source>A crew could not get at {place}, which was on no route.</source>
   <translation>有班组无法靠近 {place}，它不在任何路线上。</translation>
  </message>
  <message>
   <source>Its status {status!r:.40} is neither emptied nor blocked.</source>
   <translation>其状态 {status!r:.40} 既不是已清运，也不是受阻。</translation>
  </message>
  <message>
   <source>The scenario has no truck {names}, so each stop counts for the crew that was sent there. Its trucks are {ids}.</source>
   <translation>场景中没有车辆 {names}，因此每次停靠都计入被派往该处的班组。现有车辆：{ids}。</translation>
  </message>
  <message>
   <source>The clocks skip its time when summer time begins. It counts as winter time.</source>
   <translation>该时间在夏令时开始时被跳过，按冬令时计。</translation>
  </message>
  <message>
   <source>The clocks show its time twice when summer time ends. It counts as the first, since it has no offset from UTC.</source>
   <translation>该时间在夏令时结束时出现两次。由于未注明与 UTC 的时差，按第一次计。</translation>
  </message>
  <message>
   <source>is a journal of version {version}, from a later Wastehawk. Upgrade to open it.</source>
   <translation>是第 {version} 版的作业日志，来自较新的 Wastehawk。请升级后再打开。</translation>
  </message>
  <message>
   <source>keeps the time of {zone}, which this computer does not know. Upgrade the package tzdata.</source>
   <translation>使用时区 {zone}，但本机不认识该时区。请升级 tzdata 软件包。</translation>
  </message>
  <message>
   <source>is not a journal. Choose a journal, or a name that is not in use.</source>
   <translation>不是作业日志。请选择一份作业日志，或换一个未被使用的名称。</translation>
  </message>
  <message>
   <source>there is no such journal. Check the name, or plan a day first.</source>
   <translation>没有这份作业日志。请检查名称，或先规划一天的作业。</translation>
  </message>
  <message>
   <source>another program keeps it locked. Close that, and try again.</source>
   <translation>被另一个程序锁定。请关闭该程序后重试。</translation>
  </message>
  <message>
   <source>the disk is full, so nothing was added. Make room, and try again.</source>
   <translation>磁盘已满，未添加任何内容。请腾出空间后重试。</translation>
  </message>
  <message>
   <source>is read-only, so nothing was added. Check your access to it and its folder.</source>
   <translation>是只读的，未添加任何内容。请检查对该文件及其文件夹的访问权限。</translation>
  </message>
  <message>
   <source>cannot be opened. Check that its folder exists, and your access to it.</source>
   <translation>无法打开。请检查其文件夹是否存在，以及访问权限。</translation>
  </message>
  <message>
   <source>cannot be read or written. Check that the disk has room, and try again.</source>
   <translation>无法读写。请检查磁盘是否还有空间，然后重试。</translation>
  </message>
  <message>
   <source>is damaged ({cause}). Go back to a copy of it, or begin a new journal.</source>
   <translation>已损坏（{cause}）。请改用其备份，或新建一份作业日志。</translation>
  </message>
  <message>
   <source>Others can see a password in an address. Leave it out, and keep it in the keyring or in the environment variable {variable}.</source>
   <translation>地址中的密码会被他人看到。请去掉它，改存到密钥环或环境变量 {variable} 中。</translation>
  </message>
  <message>
   <source>That is no broker's address. Write mqtt://HOST:PORT, or with a user, TLS and a topic mqtts://USER@HOST:PORT/TOPIC.</source>
   <translation>这不是消息代理的地址。请写成 mqtt://HOST:PORT；如需用户、TLS 和主题，则写成 mqtts://USER@HOST:PORT/TOPIC。</translation>
  </message>
  <message>
   <source>In a topic, + stands alone between slashes, and # alone at the end.</source>
   <translation>在主题中，+ 须单独位于斜杠之间，# 须单独位于末尾。</translation>
  </message>
  <message>
   <source>A password needs a user. Write mqtts://USER@HOST.</source>
   <translation>密码需要对应的用户。请写成 mqtts://USER@HOST。</translation>
  </message>
  <message>
   <source>This computer has no keyring that is unlocked. Put the password in the environment variable {variable} instead.</source>
   <translation>这台计算机没有已解锁的密钥环。请改将密码放入环境变量 {variable}。</translation>
  </message>
  <message>
   <source>It has no distance and no fill level, only: {fields}.</source>
   <translation>其中没有距离，也没有满度，只有：{fields}。</translation>
  </message>
  <message>
   <source>Its {field} is {value!r:.40}.</source>
   <translation>其 {field} 为 {value!r:.40}。</translation>
  </message>
  <message>
   <source>The broker at {broker} does not answer. Check the port, and whether it needs mqtts://.</source>
   <translation>消息代理 {broker} 没有应答。请检查端口，以及是否需要 mqtts://。</translation>
  </message>
  <message>
   <source>The connection to {broker} was lost.</source>
   <translation>与 {broker} 的连接已断开。</translation>
  </message>
  <message>
   <source>The broker does not let this user read the topic {topic}. End the address in one that it may, such as /application/#.</source>
   <translation>消息代理不允许该用户读取主题 {topic}。请在地址末尾写上允许的主题，例如 /application/#。</translation>
  </message>
  <message>
   <source>The broker at {broker} refuses: {cause}.</source>
   <translation>消息代理 {broker} 拒绝连接：{cause}。</translation>
  </message>
  <message>
   <source>The broker at {broker} does not accept the user or the password. Give the user in the address, and the password in {variable} or the keyring.</source>
   <translation>消息代理 {broker} 不接受该用户或密码。请在地址中给出用户，并将密码放入 {variable} 或密钥环。</translation>
  </message>
  <message>
   <source>The certificate of {broker} is not trusted ({cause}). Check the address, or have its issuer added to this computer's certificates.</source>
   <translation>{broker} 的证书不受信任（{cause}）。请检查地址，或将其颁发者加入这台计算机的证书。</translation>
  </message>
  <message>
   <source>The broker at {broker} cannot be reached ({cause}). Check the address, and that it runs.</source>
   <translation>无法连接消息代理 {broker}（{cause}）。请检查地址，并确认它正在运行。</translation>
  </message>
  <message>
   <source>The sensors' feed ended unexpectedly, and is being started again.</source>
   <translation>传感器数据接收意外中止，正在重新启动。</translation>
  </message>
  <message>
   <source>“{text}” is no address for the crews' links. Write it as https://example.org/waste.</source>
   <translation>“{text}”不能用作班组链接的地址。请写成 https://example.org/waste。</translation>
  </message>
  <message>
   <source>is not the journal of this link. Choose the one that it was made in.</source>
   <translation>不是此链接所属的作业日志。请选择生成该链接的作业日志。</translation>
  </message>
  <message>
   <source>It is larger than the limit of {limit:,} bytes.</source>
   <translation>它超过了 {limit:,} 字节的上限。</translation>
  </message>
  <message>
   <source>It is not JSON. Have the sender use JSON.</source>
   <translation>它不是 JSON。请让发送方使用 JSON。</translation>
  </message>
  <message>
   <source>It is not from The Things Stack 3, ChirpStack 4 or a FIWARE WasteContainer.</source>
   <translation>它不是来自 The Things Stack 3、ChirpStack 4 或 FIWARE WasteContainer 的消息。</translation>
  </message>
  <message>
   <source>It was not decoded. Give the device its maker's decoder in the network server.</source>
   <translation>它未经解码。请在网络服务器中为该设备配置厂商的解码器。</translation>
  </message>
  <message>
   <source>It holds no values.</source>
   <translation>其中没有任何数值。</translation>
  </message>
  <message>
   <source>It has no fillingLevel.</source>
   <translation>其中没有 fillingLevel。</translation>
  </message>
  <message>
   <source>It names no device.</source>
   <translation>其中没有指明设备。</translation>
  </message>
  <message>
   <source>The broker had kept it, and it does not say how old it is.</source>
   <translation>这是消息代理保留的消息，且未注明时间。</translation>
  </message>
  <message>
   <source>Its time, {time!r:.40}, cannot be read.</source>
   <translation>无法读取其时间 {time!r:.40}。</translation>
  </message>
  <message>
   <source>Its time, {time!r:.40}, is wrong. Check the sender's clock.</source>
   <translation>其时间 {time!r:.40} 有误。请检查发送方的时钟。</translation>
  </message>
  <message>
   <source>no address is given</source>
   <translation>未给出地址</translation>
  </message>
  <message>
   <source>Cannot listen on port {port} of {host} ({cause}). Choose another port, or an address of this computer.</source>
   <translation>无法监听 {host} 的端口 {port}（{cause}）。请选择其他端口，或本机的地址。</translation>
  </message>
  <message>
   <source>Planning failed ({cause!r:.200}). Please report it.</source>
   <translation>规划失败（{cause!r:.200}）。请报告此问题。</translation>
  </message>
  <message>
   <source>Another plan has been issued since this one was made. Plan again.</source>
   <translation>此计划生成后已下发了另一份计划。请重新规划。</translation>
  </message>
  <message>
   <source>a real day cannot follow a collection log. Choose another policy.</source>
   <translation>实际作业日不能按收运记录执行。请选择其他策略。</translation>
  </message>
  <message>
   <source>The crews hold a later plan, of {time:%H:%M}. This one does not replace it.</source>
   <translation>班组持有 {time:%H:%M} 的更新计划，本计划不会取代它。</translation>
  </message>
  <message>
   <source>Marks at these sites do not count, since their truck cannot carry that waste: {sites}. Take them back, and mark them for the right truck.</source>
   <translation>这些站点的标记不予计入，因为所记车辆不能装运该类垃圾：{sites}。请撤回，再按正确的车辆标记。</translation>
  </message>
  <message>
   <source>These have marks or stops, but are not in the scenario any more: {ids}.</source>
   <translation>以下地点有标记或停靠，但已不在场景中：{ids}。</translation>
  </message>
  <message>
   <source>{time} is too far from today. Check the year.</source>
   <translation>{time} 距今太远。请检查年份。</translation>
  </message>
  <message>
   <source>The clocks of {zone} skip {time}, when summer time begins. Give a time before or after the change.</source>
   <translation>夏令时开始时，{zone} 会跳过 {time}。请给出调整之前或之后的时间。</translation>
  </message>
  <message>
   <source>The clocks of {zone} show {time} twice, when summer time ends. Write {first} for the first or {second} for the second.</source>
   <translation>夏令时结束时，{zone} 的 {time} 会出现两次。第一次请写 {first}，第二次请写 {second}。</translation>
  </message>
  <message>
   <source>“{text}” is no date and time. Write it as 2025-03-24 06:00.</source>
   <translation>“{text}”不是日期和时间。请写成 2025-03-24 06:00。</translation>
  </message>
  <message>
   <source>Stream</source>
   <translation>垃圾类别</translation>
  </message>
  <message>
   <source>Date</source>
   <translation>日期</translation>
  </message>
  <message>
   <source>Weekday</source>
   <translation>星期</translation>
  </message>
  <message>
   <source>Moved from</source>
   <translation>原定日期</translation>
  </message>
  <message>
   <source>Collection calendar</source>
   <translation>清运日历</translation>
  </message>
  <message>
   <source>No round is driven then. Choose another truck or other dates.</source>
   <translation>这段时间没有线路出车。请选择其他车辆或日期。</translation>
  </message>
  <message>
   <source>{stream} collection: {site}</source>
   <translation>{stream}清运：{site}</translation>
  </message>
  <message>
   <source>Moved from {date}</source>
   <translation>原定于 {date}</translation>
  </message>
  <message>
   <source>{task} until {time}</source>
   <translation>{task}至 {time}</translation>
  </message>
  <message>
   <source>{task}: {place}</source>
   <translation>{task}：{place}</translation>
  </message>
  <message>
   <source>open {opens} – {closes}</source>
   <translation>开放时间 {opens} – {closes}</translation>
  </message>
  <message>
   <source>{containers}, {litres:,.0f} L</source>
   <translation>{containers}，{litres:,.0f} 升</translation>
  </message>
  <message>
   <source>{containers}, {litres:,.0f} L in all</source>
   <translation>{containers}，共 {litres:,.0f} 升</translation>
  </message>
  <message>
   <source>{day} {year}</source>
   <translation>{year}年{day}</translation>
  </message>
  <message>
   <source>Expected</source>
   <translation>预计</translation>
  </message>
  <message>
   <source>Stops that the simulated crews had to leave are missing from these papers ({count:,}): {names}.</source>
   <translation>模拟中班组不得不放弃的站点未列入这些单据（{count:,} 个）：{names}。</translation>
  </message>
  <message>
   <source>No stops are still to make, so there are no papers for crews.</source>
   <translation>没有待完成的停靠点，因此没有班组作业单。</translation>
  </message>
  <message>
   <source>No truck is on the road then. Choose another truck or time range.</source>
   <translation>该时段没有车辆在途。请另选车辆或时间范围。</translation>
  </message>
  <message>
   <source>{count:,} shifts are above the limit of {limit:,}. Choose a shorter time range.</source>
   <translation>{count:,} 个班次超过上限 {limit:,}。请选择更短的时间范围。</translation>
  </message>
  <message>
   <source>Drivers' phone pages</source>
   <translation>司机手机页面</translation>
  </message>
  <message>
   <source>Drivers' sheets</source>
   <translation>司机路单</translation>
  </message>
  <message>
   <source>Table of stops</source>
   <translation>停靠点明细表</translation>
  </message>
  <message>
   <source>Table of costs</source>
   <translation>成本表</translation>
  </message>
  <message>
   <source>Fixed rounds, by site</source>
   <translation>固定线路（按站点）</translation>
  </message>
  <message>
   <source>Fixed rounds, by round</source>
   <translation>固定线路（按线路）</translation>
  </message>
  <message>
   <source>Sites whose days change</source>
   <translation>清运日有变的站点</translation>
  </message>
  <message>
   <source>Routes and stops for GIS</source>
   <translation>供 GIS 使用的路线和停靠点</translation>
  </message>
  <message>
   <source>Tours for navigation</source>
   <translation>供导航使用的车次</translation>
  </message>
  <message>
   <source>No site's days change.</source>
   <translation>没有站点的清运日发生变化。</translation>
  </message>
  <message>
   <source>{what!r} cannot be exported. Use {known}.</source>
   <translation>无法导出 {what!r}。请使用 {known}。</translation>
  </message>
  <message>
   <source>{file}: has no suffix for this export. End its name in {suffixes}.</source>
   <translation>{file}：扩展名不适用于此项导出。请以 {suffixes} 结尾。</translation>
  </message>
  <message>
   <source>Some letters are printed as {box}, as no font on this machine has them. Install {fonts}, then start Wastehawk again and repeat the export.</source>
   <translation>本机字体缺少部分文字，已打印为 {box}。请安装 {fonts}，重新启动 Wastehawk 后再次导出。</translation>
  </message>
  <message>
   <source>{truck}, tour {number}</source>
   <translation>{truck}，第 {number} 车次</translation>
  </message>
  <message>
   <source>To mark stops and see the map, open this link in a browser, such as Chrome.</source>
   <translation>要标记停靠点并查看地图，请用 Chrome 等浏览器打开此链接。</translation>
  </message>
  <message>
   <source>This link does not work any more. Ask the office for a new one.</source>
   <translation>此链接已失效。请向调度室索取新链接。</translation>
  </message>
  <message>
   <source>These stops cannot be shown: {names}. Ask the office.</source>
   <translation>以下停靠点无法显示：{names}。请联系调度室。</translation>
  </message>
  <message>
   <source>A phone page holds one shift, and these are {count:,}. Choose one truck and the hours of its shift, or end the file's name in .zip.</source>
   <translation>一个手机页面只含一个班次，而这里有 {count:,} 个。请选择一辆车及其班次时间，或使用 .zip 文件名。</translation>
  </message>
  <message>
   <source>To mark stops and see the map, open this file in a browser, such as Chrome. An iPhone cannot do that, and needs a link from the office.</source>
   <translation>如需标记站点或查看地图，请用浏览器（如 Chrome）打开此文件。iPhone 无法这样打开，需向调度室索取链接。</translation>
  </message>
  <message>
   <source>Apple Maps</source>
   <translation>苹果地图</translation>
  </message>
  <message>
   <source>Other map app</source>
   <translation>其他地图应用</translation>
  </message>
  <message>
   <source>Navigate</source>
   <translation>导航</translation>
  </message>
  <message>
   <source>Next stop</source>
   <translation>下一站</translation>
  </message>
  <message>
   <source>All stops</source>
   <translation>全部停靠点</translation>
  </message>
  <message>
   <source>A navigator may not know the truck's size. Follow the signs.</source>
   <translation>导航可能不了解车辆尺寸，请遵守现场标志。</translation>
  </message>
  <message>
   <source>Blocked</source>
   <translation>无法清运</translation>
  </message>
  <message>
   <source>Undo</source>
   <translation>撤销</translation>
  </message>
  <message>
   <source>How full?</source>
   <translation>有多满？</translation>
  </message>
  <message>
   <source>Over</source>
   <translation>满溢</translation>
  </message>
  <message>
   <source>{done} of {all}</source>
   <translation>{done} / {all}</translation>
  </message>
  <message>
   <source>The shift is done. Save the marks and send the file to the office.</source>
   <translation>本班次已完成。请保存记录，并把文件发给调度室。</translation>
  </message>
  <message>
   <source>Save the marks</source>
   <translation>保存记录</translation>
  </message>
  <message>
   <source>Clear the marks</source>
   <translation>清除记录</translation>
  </message>
  <message>
   <source>Clear all marks of this shift?</source>
   <translation>清除本班次的全部记录？</translation>
  </message>
  <message>
   <source>This browser forgets the marks on closing. Save them before you leave.</source>
   <translation>此浏览器关闭后不会保留记录，请在离开前保存。</translation>
  </message>
  <message>
   <source>Why is it blocked?</source>
   <translation>受阻原因？</translation>
  </message>
  <message>
   <source>A vehicle is in the way</source>
   <translation>有车辆挡路</translation>
  </message>
  <message>
   <source>The street is closed</source>
   <translation>道路封闭</translation>
  </message>
  <message>
   <source>Locked, or no access</source>
   <translation>已上锁或无法进入</translation>
  </message>
  <message>
   <source>The bin is broken or missing</source>
   <translation>垃圾桶损坏或丢失</translation>
  </message>
  <message>
   <source>Wrong waste in the bin</source>
   <translation>桶内垃圾分类错误</translation>
  </message>
  <message>
   <source>The station is closed</source>
   <translation>转运站已关闭</translation>
  </message>
  <message>
   <source>The load was refused</source>
   <translation>转运站拒收</translation>
  </message>
  <message>
   <source>Another reason</source>
   <translation>其他原因</translation>
  </message>
  <message>
   <source>Cancel</source>
   <translation>取消</translation>
  </message>
  <message>
   <source>All marks are sent</source>
   <translation>标记已全部发送</translation>
  </message>
  <message>
   <source>Sending: {count}</source>
   <translation>正在发送：{count}</translation>
  </message>
  <message>
   <source>No signal. Marks kept to send: {count}</source>
   <translation>无信号。已保存待发送的标记：{count}</translation>
  </message>
  <message>
   <source>No signal. The route is as at {time}.</source>
   <translation>无信号。路线截至 {time}。</translation>
  </message>
  <message>
   <source>Marks that the office could not take: {count}. Save them, and send the file.</source>
   <translation>调度室未能接收的标记：{count}。请保存并发送文件。</translation>
  </message>
  <message>
   <source>Marks not sent: {count}. Save them, and send the file.</source>
   <translation>未发送的标记：{count}。请保存并发送文件。</translation>
  </message>
  <message>
   <source>No stops for now. New ones will show here.</source>
   <translation>暂无停靠点。新任务会显示在这里。</translation>
  </message>
  <message>
   <source>Your route has changed</source>
   <translation>您的路线已变更</translation>
  </message>
  <message>
   <source>New stop</source>
   <translation>新增</translation>
  </message>
  <message>
   <source>No longer yours</source>
   <translation>已从您的路线移除</translation>
  </message>
  <message>
   <source>The order of the stops is new.</source>
   <translation>停靠顺序已调整。</translation>
  </message>
  <message>
   <source>OK</source>
   <translation>确定</translation>
  </message>
  <message>
   <source>These papers show the plan, without your actions in the simulated days.</source>
   <translation>这些单据显示的是计划，不含您在模拟期内所做的干预。</translation>
  </message>
  <message>
   <source>The rounds repeat every {cycle} days, and this export covers {days}, so it may lack some sites. Simulate more days to see them all.</source>
   <translation>线路每 {cycle} 天循环一次，而本次导出只含 {days} 天，可能缺少部分站点。请增加模拟天数以查看全部。</translation>
  </message>
  <message>
   <source>There are {count:,} more such notes. Export fewer days or one truck to read them.</source>
   <translation>另有 {count:,} 条此类提示。请减少天数或只导出一辆车以查看。</translation>
  </message>
  <message>
   <source>and {count:,} more</source>
   <translation>另有 {count:,} 项</translation>
  </message>
  <message>
   <source>The figures are those of the plans, for all streams, in a mean week.</source>
   <translation>数字为各方案的计划值，含所有垃圾类别，按平均一周计。</translation>
  </message>
  <message>
   <source>The maps show {stream}.</source>
   <translation>地图显示{stream}。</translation>
  </message>
  <message>
   <source>The amounts of waste are assumed.</source>
   <translation>垃圾量为假设值。</translation>
  </message>
  <message>
   <source>Alternative rounds</source>
   <translation>线路备选方案</translation>
  </message>
  <message>
   <source>{km:g} km</source>
   <translation>{km:g} km</translation>
  </message>
  <message>
   <source>{metres:g} m</source>
   <translation>{metres:g} m</translation>
  </message>
  <message>
   <source>Own route</source>
   <translation>自有车路线</translation>
  </message>
  <message>
   <source>Outsourced route</source>
   <translation>外包车路线</translation>
  </message>
  <message>
   <source>Its start or destination</source>
   <translation>外包车起点或终点</translation>
  </message>
  <message>
   <source>Site not visited</source>
   <translation>未到访的站点</translation>
  </message>
  <message>
   <source>Due, and on no route</source>
   <translation>应收运但未排入路线</translation>
  </message>
  <message>
   <source>Page {page} of {pages}</source>
   <translation>第 {page} 页，共 {pages} 页</translation>
  </message>
  <message>
   <source>Scan to mark the stops on a phone</source>
   <translation>扫码后在手机上标记站点</translation>
  </message>
  <message>
   <source>Stop</source>
   <translation>停靠点</translation>
  </message>
  <message>
   <source>Place</source>
   <translation>地点</translation>
  </message>
  <message>
   <source>kg</source>
   <translation>kg</translation>
  </message>
  <message>
   <source>km</source>
   <translation>km</translation>
  </message>
  <message>
   <source>Note: {text}</source>
   <translation>备注：{text}</translation>
  </message>
  <message>
   <source>The last pages show the stops in detail, from each of these numbers on.</source>
   <translation>最后几页是详图，分别从图中这些编号开始。</translation>
  </message>
  <message>
   <source>Stops {first} to {last}</source>
   <translation>停靠点 {first} 至 {last}</translation>
  </message>
  <message>
   <source>Due, and on no route ({count:,}): {names}. The reason: {reason}</source>
   <translation>应清运但未排入路线（{count:,}）：{names}。原因：{reason}</translation>
  </message>
  <message>
   <source>Plan {number}, as at {time}.</source>
   <translation>第 {number} 版计划，截至 {time}。</translation>
  </message>
  <message>
   <source>The site is gone</source>
   <translation>站点已不存在</translation>
  </message>
  <message>
   <source>The truck is gone</source>
   <translation>车辆已不存在</translation>
  </message>
  <message>
   <source>Containers</source>
   <translation>垃圾桶数</translation>
  </message>
  <message>
   <source>Visits a week</source>
   <translation>每周清运次数</translation>
  </message>
  <message>
   <source>Rounds by site</source>
   <translation>各站点的线路</translation>
  </message>
  <message>
   <source>Week</source>
   <translation>周次</translation>
  </message>
  <message>
   <source>Shift starts</source>
   <translation>班次开始</translation>
  </message>
  <message>
   <source>Streams</source>
   <translation>垃圾类别</translation>
  </message>
  <message>
   <source>For the driver</source>
   <translation>司机须知</translation>
  </message>
  <message>
   <source>Warning</source>
   <translation>警告</translation>
  </message>
  <message>
   <source>Rounds</source>
   <translation>固定线路</translation>
  </message>
  <message>
   <source>Days before</source>
   <translation>原清运日</translation>
  </message>
  <message>
   <source>New days</source>
   <translation>新清运日</translation>
  </message>
  <message>
   <source>Changed days</source>
   <translation>清运日变更</translation>
  </message>
  <message>
   <source>The scenario has no rounds. Plan them first.</source>
   <translation>该场景没有固定线路。请先规划。</translation>
  </message>
  <message>
   <source>Set off</source>
   <translation>出发</translation>
  </message>
  <message>
   <source>Collect</source>
   <translation>清运</translation>
  </message>
  <message>
   <source>Unload</source>
   <translation>卸载</translation>
  </message>
  <message>
   <source>Wait</source>
   <translation>等候</translation>
  </message>
  <message>
   <source>Break</source>
   <translation>休息</translation>
  </message>
  <message>
   <source>Repair</source>
   <translation>维修</translation>
  </message>
  <message>
   <source>Finish</source>
   <translation>收车</translation>
  </message>
  <message>
   <source>The truck's base</source>
   <translation>车辆驻地</translation>
  </message>
  <message>
   <source>The truck's destination</source>
   <translation>车辆终点</translation>
  </message>
  <message>
   <source>Change in cost, with its margin of error</source>
   <translation>成本变化及其误差范围</translation>
  </message>
  <message>
   <source>Cost by part</source>
   <translation>分项成本</translation>
  </message>
  <message>
   <source>Cost of each new run</source>
   <translation>每次新模拟的成本</translation>
  </message>
  <message>
   <source>Money against overflow</source>
   <translation>支出与满溢</translation>
  </message>
  <message>
   <source>What sensors save</source>
   <translation>传感器节省多少</translation>
  </message>
  <message>
   <source>Cost and fairness</source>
   <translation>成本与公平</translation>
  </message>
  <message>
   <source>Cost and CO₂</source>
   <translation>成本与 CO₂</translation>
  </message>
  <message>
   <source>Cost a day</source>
   <translation>日成本</translation>
  </message>
  <message>
   <source>Cost a tonne</source>
   <translation>每吨成本</translation>
  </message>
  <message>
   <source>Run time</source>
   <translation>运行时间</translation>
  </message>
  <message>
   <source>Convergence</source>
   <translation>收敛曲线</translation>
  </message>
  <message>
   <source>Cost of each run</source>
   <translation>各次运行的成本</translation>
  </message>
  <message>
   <source>{title} (hatched: assumed penalties)</source>
   <translation>{title}（斜线：假设的惩罚）</translation>
  </message>
  <message>
   <source>{title} (the line is the mean)</source>
   <translation>{title}（横线为平均值）</translation>
  </message>
  <message>
   <source>Seconds for a simulated day</source>
   <translation>模拟一天所需秒数</translation>
  </message>
  <message>
   <source>Minutes within which 95% of calls are answered</source>
   <translation>95% 的呼叫得到处理所需的分钟数</translation>
  </message>
  <message>
   <source>Change in cost, % (hollow: may be chance)</source>
   <translation>成本变化，%（空心：可能出于偶然）</translation>
  </message>
  <message>
   <source>{money} a day</source>
   <translation>{money}/天</translation>
  </message>
  <message>
   <source>{money} a round</source>
   <translation>{money}/轮</translation>
  </message>
  <message>
   <source>Current</source>
   <translation>当前</translation>
  </message>
  <message>
   <source>Found</source>
   <translation>搜索所得</translation>
  </message>
  <message>
   <source>{count:.1f} stops missed</source>
   <translation>漏掉 {count:.1f} 个停靠点</translation>
  </message>
  <message>
   <source>{money} a tonne</source>
   <translation>{money}/吨</translation>
  </message>
  <message>
   <source>Seconds for a round</source>
   <translation>规划一轮所需秒数</translation>
  </message>
  <message>
   <source>Best cost so far, {money}</source>
   <translation>当前最优成本，{money}</translation>
  </message>
  <message>
   <source>Share of the iterations done, %</source>
   <translation>迭代进度，%</translation>
  </message>
  <message>
   <source>Iterations</source>
   <translation>迭代次数</translation>
  </message>
  <message>
   <source>Sites (! misses stops)</source>
   <translation>站点数（! 有漏掉的停靠点）</translation>
  </message>
  <message>
   <source>Sites</source>
   <translation>站点</translation>
  </message>
  <message>
   <source>Gap between crews' days, h</source>
   <translation>班组工时差（小时）</translation>
  </message>
  <message>
   <source>CO₂, kg</source>
   <translation>CO₂（kg）</translation>
  </message>
  <message>
   <source>Best trade-off</source>
   <translation>最佳折中</translation>
  </message>
  <message>
   <source>Another is better</source>
   <translation>有更好的设置</translation>
  </message>
  <message>
   <source>Money paid, {money} a day</source>
   <translation>实付金额（{money}/天）</translation>
  </message>
  <message>
   <source>★ best · ≈ no clear change from current · ! misses stops</source>
   <translation>★ 最佳 · ≈ 与当前无明显差别 · ! 有漏掉的停靠点</translation>
  </message>
  <message>
   <source>current</source>
   <translation>当前</translation>
  </message>
  <message>
   <source>Compared here</source>
   <translation>在此处比较</translation>
  </message>
  <message>
   <source>Paid, {money} a week</source>
   <translation>实付（{money}/周）</translation>
  </message>
  <message>
   <source>Share of the waste that overflows</source>
   <translation>满溢的垃圾占比</translation>
  </message>
  <message>
   <source>Saved, {money} a year</source>
   <translation>每年节省，{money}</translation>
  </message>
  <message>
   <source>The search found nothing better than {setting}.</source>
   <translation>搜索未发现优于 {setting} 的设置。</translation>
  </message>
  <message>
   <source>Use {setting}. Checked on new runs, it changes the cost by {change}.</source>
   <translation>建议使用 {setting}。经新的模拟复核，成本变化 {change}。</translation>
  </message>
  <message>
   <source>Use {setting}. Checked on new runs, it costs the same with fewer trucks.</source>
   <translation>建议使用 {setting}。经新的模拟复核，成本相同而用车更少。</translation>
  </message>
  <message>
   <source>Use {setting}. Checked on new runs, it misses {unserved} stops in place of {before}, and changes the cost by {change}.</source>
   <translation>建议使用 {setting}。经新的模拟复核，漏掉的停靠点由 {before} 个变为 {unserved} 个，成本变化 {change}。</translation>
  </message>
  <message>
   <source>The search favoured {setting}, but on new runs its change of {change} may be chance. More runs may settle it.</source>
   <translation>搜索倾向于 {setting}，但在新的模拟中，其变化 {change} 可能出于偶然。增加模拟次数或可确定。</translation>
  </message>
  <message>
   <source>The search favoured {setting}, but new runs do not bear that out.</source>
   <translation>搜索倾向于 {setting}，但新的模拟未能证实。</translation>
  </message>
  <message>
   <source>Keep the current settings</source>
   <translation>保持当前设置</translation>
  </message>
  <message>
   <source>Confirmed</source>
   <translation>已验证</translation>
  </message>
  <message>
   <source>The money paid changes by {paid}, and the assumed penalties by {assumed}.</source>
   <translation>实付变化 {paid}，假设的惩罚变化 {assumed}。</translation>
  </message>
  <message>
   <source>Nothing did better than {setting}.</source>
   <translation>没有设置优于 {setting}。</translation>
  </message>
  <message>
   <source>{setting} misses the fewest stops, {unserved} against {before} for {reference}, and changes the cost by {change}.</source>
   <translation>{setting} 漏掉的停靠点最少，为 {unserved} 个，而 {reference} 为 {before} 个；成本变化 {change}。</translation>
  </message>
  <message>
   <source>{setting} does best: {change} in cost against {reference}.</source>
   <translation>{setting} 表现最好：成本相对 {reference} 为 {change}。</translation>
  </message>
  <message>
   <source>{setting} does best on average, but its change of {change} against {reference} may be chance.</source>
   <translation>{setting} 平均表现最好，但相对 {reference} 的变化 {change} 可能出于偶然。</translation>
  </message>
  <message>
   <source>Some settings cost less, but miss more stops.</source>
   <translation>有些设置成本更低，但漏掉的停靠点更多。</translation>
  </message>
  <message>
   <source>{count} other settings may be just as good.</source>
   <translation>另有 {count} 种设置可能同样好。</translation>
  </message>
  <message>
   <source>These may be just as good: {settings}.</source>
   <translation>以下设置可能同样好：{settings}。</translation>
  </message>
  <message>
   <source>Time for a round: {times}.</source>
   <translation>规划一轮的耗时：{times}。</translation>
  </message>
  <message>
   <source>Some runs missed stops, so their cost is not the whole cost.</source>
   <translation>有些模拟漏掉了停靠点，因此其成本并不完整。</translation>
  </message>
  <message>
   <source>compared with</source>
   <translation>比较基准</translation>
  </message>
  <message>
   <source>misses more stops</source>
   <translation>漏掉更多停靠点</translation>
  </message>
  <message>
   <source>misses fewer stops</source>
   <translation>漏掉更少停靠点</translation>
  </message>
  <message>
   <source>no difference</source>
   <translation>无差异</translation>
  </message>
  <message>
   <source>may be chance</source>
   <translation>可能出于偶然</translation>
  </message>
  <message>
   <source>cheaper</source>
   <translation>成本更低</translation>
  </message>
  <message>
   <source>leaves waste behind</source>
   <translation>只是少收了垃圾</translation>
  </message>
  <message>
   <source>dearer</source>
   <translation>成本更高</translation>
  </message>
  <message>
   <source>Today</source>
   <translation>现状</translation>
  </message>
  <message>
   <source>Planned rounds</source>
   <translation>规划线路</translation>
  </message>
  <message>
   <source>Sensors, threshold rule</source>
   <translation>传感器，阈值规则</translation>
  </message>
  <message>
   <source>no peak</source>
   <translation>无高峰</translation>
  </message>
  <message>
   <source>one peak</source>
   <translation>单峰</translation>
  </message>
  <message>
   <source>two peaks</source>
   <translation>双峰</translation>
  </message>
  <message>
   <source>three peaks</source>
   <translation>三峰</translation>
  </message>
  <message>
   <source>{minutes:g} min</source>
   <translation>{minutes:g} 分钟</translation>
  </message>
  <message>
   <source>Planning interval</source>
   <translation>规划间隔</translation>
  </message>
  <message>
   <source>Priority of equal hours</source>
   <translation>工时均衡的优先程度</translation>
  </message>
  <message>
   <source>Price of CO₂</source>
   <translation>CO₂ 价格</translation>
  </message>
  <message>
   <source>Policy</source>
   <translation>策略</translation>
  </message>
  <message>
   <source>Fleet</source>
   <translation>车队</translation>
  </message>
  <message>
   <source>Algorithm</source>
   <translation>算法</translation>
  </message>
  <message>
   <source>Operation</source>
   <translation>运营方式</translation>
  </message>
  <message>
   <source>Aim</source>
   <translation>目标</translation>
  </message>
  <message>
   <source>Daily plans, no sensors</source>
   <translation>每日规划，无传感器</translation>
  </message>
  <message>
   <source>Sensors in every bin</source>
   <translation>全部垃圾桶装传感器</translation>
  </message>
  <message>
   <source>Sensors in the best {share:.0%}</source>
   <translation>最值得的 {share:.0%} 装传感器</translation>
  </message>
  <message>
   <source>{fill} full</source>
   <translation>装满 {fill}</translation>
  </message>
  <message>
   <source>{share} overflow</source>
   <translation>满溢 {share}</translation>
  </message>
  <message>
   <source>{count} periods of {days} days</source>
   <translation>{count} 个 {days} 天的周期</translation>
  </message>
  <message>
   <source>{count} runs</source>
   <translation>{count} 次模拟</translation>
  </message>
  <message>
   <source>Search</source>
   <translation>搜索</translation>
  </message>
  <message>
   <source>Check on new runs</source>
   <translation>用新的模拟复核</translation>
  </message>
  <message>
   <source>{seconds:g} s each</source>
   <translation>各 {seconds:g} 秒</translation>
  </message>
  <message>
   <source>{count:,} iterations each</source>
   <translation>各 {count:,} 次迭代</translation>
  </message>
  <message>
   <source>{count:,} sites</source>
   <translation>{count:,} 个站点</translation>
  </message>
  <message>
   <source>This is the quick form, with fewer settings and days and less search. Use it for a first look, not for a decision.</source>
   <translation>这是快速版：设置和天数较少，搜索也较浅。仅供初步了解，不宜据此决策。</translation>
  </message>
  <message>
   <source>Assumed: {inputs}.</source>
   <translation>假设：{inputs}。</translation>
  </message>
  <message>
   <source>Bins with sensor logs replay the same recorded days in every run, so the margins of error do not cover other days' waste.</source>
   <translation>有传感器记录的垃圾桶在每次模拟中都回放相同的日子，因此误差范围不涵盖其他日子的垃圾量。</translation>
  </message>
  <message>
   <source>The planner's timed actions are left out: {count}.</source>
   <translation>未计入调度员的定时干预：{count} 项。</translation>
  </message>
  <message>
   <source>Each setting is run several times. A random seed decides the waste of each run, and all settings meet the same seeds. A warm-up is simulated first and left out, so that waste left in the bins is paid for later and does not pass for a saving. Run time is the processor time for one simulated day.</source>
   <translation>每种设置都模拟多次。每次模拟的垃圾量由一个随机种子决定，所有设置使用相同的种子。先模拟一段预热期且不计入结果，这样留在桶里的垃圾日后仍要付出成本，不会被误当作节省。运行时间是模拟一天所用的处理器时间。</translation>
  </message>
  <message>
   <source>Every run solves the same problem, the first peak round with all sites to be collected, on one thread; the seeds change only the search. Run time is processor time.</source>
   <translation>每次运行都用单线程求解同一个问题，即所有站点都待清运的第一轮高峰清运；种子只影响搜索过程。运行时间为处理器时间。</translation>
  </message>
  <message>
   <source>There are two budgets. The iterations, of about 100 candidate plans each, are those of a search in a simulated day, and repeat exactly; but they take some algorithms longer than others. Equal time makes up for that, and depends on the machine.</source>
   <translation>有两种预算。迭代次数与模拟一天时单次搜索的相同，每次迭代约评估 100 个候选方案，结果可精确复现，但各算法耗时不同。相同时间的预算弥补了这一点，但结果取决于机器。</translation>
  </message>
  <message>
   <source>A change is the mean difference between two settings, run by run. The figure after ± is its margin of error (95%, Student's t). A change that is smaller than its margin may be chance; more runs narrow the margin. Among many settings, about one in twenty will seem to differ by chance.</source>
   <translation>变化是两种设置逐次模拟之差的平均值。± 后的数字是其误差范围（95%，t 分布）。小于误差范围的变化可能出于偶然；增加模拟次数可缩小误差范围。设置很多时，约每二十种就有一种会因偶然而显得不同。</translation>
  </message>
  <message>
   <source>A missed stop is one that a round leaves out, or a site that still needs a truck when a run ends and does not just await a round or a shift. A setting that misses more stops is never called cheaper. Nor is one that costs less a day only because it leaves waste behind: bins that take days to fill need a study of more days.</source>
   <translation>漏掉的停靠点是指线路未能收运的停靠点，或模拟结束时仍需清运且并非仅在等待线路或班次的站点。漏掉更多停靠点的设置不会被称为更便宜。只因少收垃圾而日成本较低的设置也不会：需要数天才装满的垃圾桶，应研究更多天数。</translation>
  </message>
  <message>
   <source>The search's own figures flatter its winner, which was picked for them. Only the check on new runs says what is saved.</source>
   <translation>搜索本身的数字会高估胜出者，因为它正是据此选出的。只有用新的模拟复核才能说明节省了多少。</translation>
  </message>
  <message>
   <source>These own trucks cost nothing while they stand still. Give them a daily cost of owning, and the search weighs it.</source>
   <translation>这些自有车辆停驶时不产生成本。为其设置每日持有成本后，搜索就会将其计入。</translation>
  </message>
  <message>
   <source>Paid money is what trucks, crews and stations cost. Assumed penalties put a price on volume, waiting and overflow, and nobody is billed for them. Verdicts go by their sum.</source>
   <translation>实付是车辆、人员和转运站的费用。假设的惩罚是为清运量、等待和满溢定的价，无人需要支付。结论依据两者之和。</translation>
  </message>
  <message>
   <source>The sites are made up. Each run places them anew, unless rounds are saved for them.</source>
   <translation>站点是虚构的。每次模拟都会重新布置，除非已为其保存了线路。</translation>
  </message>
  <message>
   <source>Bins with sensor logs fill at the rates estimated from them.</source>
   <translation>有传感器记录的垃圾桶按据此估计的速率装填。</translation>
  </message>
  <message>
   <source>Distances</source>
   <translation>距离</translation>
  </message>
  <message>
   <source>by road</source>
   <translation>按道路</translation>
  </message>
  <message>
   <source>estimated</source>
   <translation>估算</translation>
  </message>
  <message>
   <source>Search effort</source>
   <translation>搜索力度</translation>
  </message>
  <message>
   <source>Days</source>
   <translation>天数</translation>
  </message>
  <message>
   <source>Warm-up days</source>
   <translation>预热天数</translation>
  </message>
  <message>
   <source>Seed of the waste</source>
   <translation>垃圾量的随机种子</translation>
  </message>
  <message>
   <source>Program</source>
   <translation>程序</translation>
  </message>
  <message>
   <source>threshold {threshold:.0%}, bins of {bin_kg:g} kg; {cost_per_kg:g} {money} a kg collected, {wait_cost_per_min:g} a minute of waiting, {overflow_cost_per_kg:g} a kg overflowed</source>
   <translation>阈值 {threshold:.0%}，桶容量 {bin_kg:g} kg；每清运 1 kg 计 {cost_per_kg:g} {money}，每等待 1 分钟计 {wait_cost_per_min:g}，每满溢 1 kg 计 {overflow_cost_per_kg:g}</translation>
  </message>
  <message>
   <source>{cost:g} a tour</source>
   <translation>每趟 {cost:g}</translation>
  </message>
  <message>
   <source>{cost:g} a day of use</source>
   <translation>每个出车日 {cost:g}</translation>
  </message>
  <message>
   <source>{cost:g} a day to own</source>
   <translation>每日持有 {cost:g}</translation>
  </message>
  <message>
   <source>{cost:g} a km</source>
   <translation>每公里 {cost:g}</translation>
  </message>
  <message>
   <source>{cost:g} an hour</source>
   <translation>每小时 {cost:g}</translation>
  </message>
  <message>
   <source>{count} trucks of {capacity} kg; in {money}, {prices}</source>
   <translation>{count} 辆，载重 {capacity} kg；以 {money} 计，{prices}</translation>
  </message>
  <message>
   <source>Peak {start}–{end}</source>
   <translation>高峰 {start}–{end}</translation>
  </message>
  <message>
   <source>{mean:g} kg a site, standard deviation {sd:g}</source>
   <translation>每个站点 {mean:g} kg，标准差 {sd:g}</translation>
  </message>
  <message>
   <source>Off peak</source>
   <translation>平峰</translation>
  </message>
  <message>
   <source>{low:g} to {high:g} kg an hour</source>
   <translation>每小时 {low:g} 至 {high:g} kg</translation>
  </message>
  <message>
   <source>Site</source>
   <translation>站点</translation>
  </message>
  <message>
   <source>Overflow, kg a week</source>
   <translation>满溢（kg/周）</translation>
  </message>
  <message>
   <source>Without sensors → with.</source>
   <translation>无传感器 → 有传感器。</translation>
  </message>
  <message>
   <source>Quick look</source>
   <translation>快速预览</translation>
  </message>
  <message>
   <source>Results</source>
   <translation>结果</translation>
  </message>
  <message>
   <source>Method</source>
   <translation>方法</translation>
  </message>
  <message>
   <source>Scenario</source>
   <translation>场景</translation>
  </message>
  <message>
   <source>Changes are from {reference}, with their margin of error over {samples}.</source>
   <translation>变化相对于 {reference}，并附 {samples} 的误差范围。</translation>
  </message>
  <message>
   <source>Changes are from {reference}, with their margin of error. Random seeds of the runs: {seeds}.</source>
   <translation>变化相对于 {reference}，并附误差范围。各次模拟的随机种子：{seeds}。</translation>
  </message>
  <message>
   <source>A mixed fleet is cheaper than own trucks alone</source>
   <translation>混合车队比只用自有车辆便宜</translation>
  </message>
  <message>
   <source>A mixed fleet is cheaper than outsourced trucks alone</source>
   <translation>混合车队比只用外包车辆便宜</translation>
  </message>
  <message>
   <source>Hybrid is cheaper than continuous</source>
   <translation>混合式比连续式省</translation>
  </message>
  <message>
   <source>Periodic is within 10% of hybrid</source>
   <translation>周期式与混合式相差不超过 10%</translation>
  </message>
  <message>
   <source>Holds: {patterns}.</source>
   <translation>成立：{patterns}。</translation>
  </message>
  <message>
   <source>Fails: {patterns}.</source>
   <translation>不成立：{patterns}。</translation>
  </message>
  <message>
   <source>Undecided: {patterns}.</source>
   <translation>无法判定：{patterns}。</translation>
  </message>
  <message>
   <source>Every pattern has as much waste a day, and the same share of it in peaks: one at the end of the day, two at both ends, or three with one in the middle. With none it comes evenly, and no round is planned.</source>
   <translation>各模式的每日垃圾量及其中高峰所占比例相同：单峰在一天结束时，双峰在两端，三峰再加中间一个。无高峰时垃圾均匀产生，且不安排集中清运。</translation>
  </message>
  <message>
   <source>Trucks on the busiest day</source>
   <translation>最忙一天的车辆数</translation>
  </message>
  <message>
   <source>Crew hours a week</source>
   <translation>每周工时</translation>
  </message>
  <message>
   <source>Driven, km a week</source>
   <translation>行驶（km/周）</translation>
  </message>
  <message>
   <source>CO₂, kg a week</source>
   <translation>CO₂（kg/周）</translation>
  </message>
  <message>
   <source>Fill at collection, %</source>
   <translation>清运时装填率（%）</translation>
  </message>
  <message>
   <source>Collected, t a week</source>
   <translation>清运量（吨/周）</translation>
  </message>
  <message>
   <source>Assumed penalties, {money} a week</source>
   <translation>假设的惩罚（{money}/周）</translation>
  </message>
  <message>
   <source>At equal service: at most {level:.1%} overflows</source>
   <translation>同等服务水平：满溢不超过 {level:.1%}</translation>
  </message>
  <message>
   <source>Savings are in {money}, against “{other}”, and before the sensors are paid for. * overflows more than that in every run.</source>
   <translation>节省额以 {money} 计，相对于“{other}”，未扣除传感器费用。* 表示每次运行的满溢都高于此水平。</translation>
  </message>
  <message>
   <source>Sensors</source>
   <translation>传感器</translation>
  </message>
  <message>
   <source>Saved a year</source>
   <translation>每年节省</translation>
  </message>
  <message>
   <source>By each sensor</source>
   <translation>每个传感器节省</translation>
  </message>
  <message>
   <source>Payback</source>
   <translation>回本时间</translation>
  </message>
  <message>
   <source>Today (incomplete log)</source>
   <translation>现状（记录不全）</translation>
  </message>
  <message>
   <source>Recommendation</source>
   <translation>建议</translation>
  </message>
  <message>
   <source>Where to fit them first</source>
   <translation>优先安装的位置</translation>
  </message>
  <message>
   <source>All are simulated on the same waste for {days} days. ± is the margin of error (95%) over {samples}; it does not cover errors in the inputs. A run that collects less than arrives is charged for all of it. Money is read between the runs on a straight line.</source>
   <translation>各方案均以相同的垃圾模拟 {days} 天。± 是基于 {samples}的误差范围（95%），不含输入数据的误差。清运量少于产生量的运行按全部产生量计费。支出在各次运行之间按直线取值。</translation>
  </message>
  <message>
   <source>Sensors never fail. The best sites for them are chosen from what is known before the first day. Foresight makes the daily plans; the threshold rule just empties each bin above a set fill. A truck that is no longer needed is not counted as sold.</source>
   <translation>假定传感器从不失灵。最值得安装的站点根据第一天之前已知的信息选出。每日规划由前瞻式策略完成；阈值规则只清空超过设定装满程度的垃圾桶。不再需要的车辆不按已出售计算。</translation>
  </message>
  <message>
   <source>Today is the log's visits, each on its day. The log names no routes, so they are planned anew for each day's true loads, which flatters today.</source>
   <translation>现状指清运记录中的各次清运，均在原日期进行。记录中没有路线，因此按每天的实际装载量重新规划，这会使现状显得更好。</translation>
  </message>
  <message>
   <source>Today is the register's days and rounds.</source>
   <translation>现状是台账中的清运日和线路。</translation>
  </message>
  <message>
   <source>No site has a log, so this order rests on assumed amounts of waste.</source>
   <translation>所有站点都没有记录，因此这一顺序基于假定的垃圾量。</translation>
  </message>
  <message>
   <source>Not ranked, for lack of data: {count:,} ({names}).</source>
   <translation>因缺少数据而未排名：{count:,} 个（{names}）。</translation>
  </message>
  <message>
   <source>not in time</source>
   <translation>寿命内不回本</translation>
  </message>
  <message>
   <source>{count} months</source>
   <translation>{count} 个月</translation>
  </message>
  <message>
   <source>a month</source>
   <translation>1 个月</translation>
  </message>
  <message>
   <source>Buy no sensors on this evidence. Choose “{other}”: without sensors, it is the cheapest way to keep overflow within {level:.1%}.</source>
   <translation>根据现有结果，不建议购买传感器。请选择“{other}”：不装传感器时，这是把满溢控制在 {level:.1%} 以内最省钱的办法。</translation>
  </message>
  <message>
   <source>Choose “{name}” if a sensor costs under {each} {money} a year, all told.</source>
   <translation>若每个传感器每年的全部费用低于 {each} {money}，请选择“{name}”。</translation>
  </message>
  <message>
   <source>The sensors cost {outlay} {money}, and pay that back in {time}. Over their life, they gain {gain} {money} a year, against the same service without them.</source>
   <translation>传感器投入 {outlay} {money}，{time}回本。在使用寿命内，与不装传感器的同等服务相比，每年净省 {gain} {money}。</translation>
  </message>
  <message>
   <source>Fit sensors in all {all:,} containers, and empty each that is {fill} full.</source>
   <translation>在全部 {all:,} 个垃圾桶安装传感器，装满 {fill} 即清运。</translation>
  </message>
  <message>
   <source>Fit sensors in all {all:,} containers, and plan each day anew.</source>
   <translation>在全部 {all:,} 个垃圾桶安装传感器，并每天重新规划。</translation>
  </message>
  <message>
   <source>Fit sensors in {count:,} of the {all:,} containers, and plan each day anew.</source>
   <translation>在 {all:,} 个垃圾桶中的 {count:,} 个安装传感器，并每天重新规划。</translation>
  </message>
  <message>
   <source>They cost {cost} {money} a year, and {share:.1%} of the waste overflows.</source>
   <translation>每年花费 {cost} {money}，{share:.1%} 的垃圾满溢。</translation>
  </message>
  <message>
   <source>The log is too incomplete to stand for today: it seems to lack the visits for {lack:.0%} of the waste. So no saving is claimed against it.</source>
   <translation>记录太不完整，不能代表现状：约 {lack:.0%} 的垃圾似乎缺少清运记录。因此不计算相对于现状的节省。</translation>
  </message>
  <message>
   <source>To compare them with today, import a register with collection days, or replay a collection log.</source>
   <translation>如需与现状比较，请导入含清运日的台账，或回放清运记录。</translation>
  </message>
  <message>
   <source>They save {amount} {money} a year against today.</source>
   <translation>相比现状每年节省 {amount} {money}。</translation>
  </message>
  <message>
   <source>They cost {amount} {money} a year more than today.</source>
   <translation>相比现状每年多花 {amount} {money}。</translation>
  </message>
  <message>
   <source>With them, trucks and crews cost {amount} {money} a year less than today.</source>
   <translation>安装后，车辆和班组的支出每年比现状少 {amount} {money}。</translation>
  </message>
  <message>
   <source>With them, trucks and crews cost {amount} {money} a year more than today.</source>
   <translation>安装后，车辆和班组的支出每年比现状多 {amount} {money}。</translation>
  </message>
  <message>
   <source>That may be chance.</source>
   <translation>这可能只是偶然。</translation>
  </message>
  <message>
   <source>{share:.1%} of the waste then overflows, against {today:.1%} today.</source>
   <translation>此时 {share:.1%} 的垃圾满溢，现状为 {today:.1%}。</translation>
  </message>
  <message>
   <source>At equal service, the difference between “{name}” and “{other}” may be chance.</source>
   <translation>在同等服务水平下，“{name}”与“{other}”的差别可能只是偶然。</translation>
  </message>
  <message>
   <source>At equal service, “{name}” saves {amount} {money} a year against “{other}”. A sensor pays if it costs under {each} {money} a year, purchase and upkeep included.</source>
   <translation>在同等服务水平下，“{name}”比“{other}”每年节省 {amount} {money}。每个传感器每年的费用（含购置和维护）低于 {each} {money} 即划算。</translation>
  </message>
  <message>
   <source>They save no money, even if free: at equal service, the trucks cost {amount} {money} a year more than with “{other}”.</source>
   <translation>即使传感器免费也不省钱：在同等服务水平下，车辆每年比“{other}”多花 {amount} {money}。</translation>
  </message>
  <message>
   <source>Here one costs {purchase:,.0f} {money} to buy and fit, and {upkeep:,.0f} a year to run, and lasts {years} years.</source>
   <translation>此处按每个购置安装 {purchase:,.0f} {money}、每年运行 {upkeep:,.0f}、可用 {years} 年计算。</translation>
  </message>
  <message>
   <source>The target of {target:.1%} is not reached both with and without sensors, so they are compared at {level:.1%}.</source>
   <translation>有传感器和无传感器的方案未能都达到 {target:.1%} 的目标，因此在 {level:.1%} 处比较。</translation>
  </message>
  <message>
   <source>No site gains by a sensor.</source>
   <translation>没有站点因传感器而受益。</translation>
  </message>
  <message>
   <source>The best sites: {names}.</source>
   <translation>最值得安装的站点：{names}。</translation>
  </message>
  <message>
   <source>Mean {money}</source>
   <translation>平均（{money}）</translation>
  </message>
  <message>
   <source>Change</source>
   <translation>变化</translation>
  </message>
  <message>
   <source>Verdict</source>
   <translation>结论</translation>
  </message>
  <message>
   <source>Change in cost a tonne</source>
   <translation>每吨成本的变化</translation>
  </message>
  <message>
   <source>Run time, s</source>
   <translation>运行时间（秒）</translation>
  </message>
  <message>
   <source>Best {money}</source>
   <translation>最优（{money}）</translation>
  </message>
  <message>
   <source>Overflow, kg a day</source>
   <translation>满溢（kg/天）</translation>
  </message>
  <message>
   <source>Left in bins, kg</source>
   <translation>桶内剩余（kg）</translation>
  </message>
  <message>
   <source>95% of calls answered in, min</source>
   <translation>95% 的呼叫得到处理（分钟）</translation>
  </message>
  <message>
   <source>Money paid</source>
   <translation>实付金额</translation>
  </message>
  <message>
   <source>Change in money paid</source>
   <translation>实付金额的变化</translation>
  </message>
  <message>
   <source>Fairest</source>
   <translation>最均衡</translation>
  </message>
  <message>
   <source>Least CO₂</source>
   <translation>CO₂ 最少</translation>
  </message>
  <message>
   <source>Cheapest</source>
   <translation>最省</translation>
  </message>
  <message>
   <source>A setting is a best trade-off if no other is better in money paid, fairness or CO₂ and worse in none, on average. Close ones may differ only by chance. The gap between crews' days is the longest day minus the shortest, among your own crews that went out.</source>
   <translation>如果平均而言，没有其他设置在实付金额、公平性或 CO₂ 中某项更好且各项都不更差，该设置即为最佳折中。相近的设置之间的差别可能只是偶然。班组工时差是指出车的自有班组中最长与最短的日工时之差。</translation>
  </message>
  <message>
   <source>{setting}. The gap between crews' days changes by {spread}, CO₂ by {co2} and the money paid by {paid}.</source>
   <translation>{setting}。班组工时差变化 {spread}，CO₂ 变化 {co2}，实付金额变化 {paid}。</translation>
  </message>
  <message>
   <source>Its lead may be chance.</source>
   <translation>其领先可能出于偶然。</translation>
  </message>
  <message>
   <source>{stream} (kg)</source>
   <translation>{stream}（kg）</translation>
  </message>
  <message>
   <source>{stream} (kg, assumed)</source>
   <translation>{stream}（kg，假设）</translation>
  </message>
  <message>
   <source>Tour</source>
   <translation>车次</translation>
  </message>
  <message>
   <source>Task</source>
   <translation>任务</translation>
  </message>
  <message>
   <source>Start</source>
   <translation>开始</translation>
  </message>
  <message>
   <source>End</source>
   <translation>结束</translation>
  </message>
  <message>
   <source>Shift</source>
   <translation>班次</translation>
  </message>
  <message>
   <source>{part} ({currency})</source>
   <translation>{part}（{currency}）</translation>
  </message>
  <message>
   <source>Collected (kg)</source>
   <translation>清运量（kg）</translation>
  </message>
  <message>
   <source>Collected (kg, assumed)</source>
   <translation>已清运（kg，假设）</translation>
  </message>
  <message>
   <source>At the bins</source>
   <translation>站点处</translation>
  </message>
  <message>
   <source>Tours</source>
   <translation>车次数</translation>
  </message>
  <message>
   <source>Costs</source>
   <translation>成本</translation>
  </message>
  <message>
   <source>it is served at {time}</source>
   <translation>将于 {time} 清运</translation>
  </message>
  <message>
   <source>Called at</source>
   <translation>呼叫时间</translation>
  </message>
  <message>
   <source>Reason</source>
   <translation>原因</translation>
  </message>
  <message>
   <source>Remedy</source>
   <translation>对策</translation>
  </message>
  <message>
   <source>Unserved</source>
   <translation>未完成</translation>
  </message>
  <message>
   <source>Longitude</source>
   <translation>经度</translation>
  </message>
  <message>
   <source>Latitude</source>
   <translation>纬度</translation>
  </message>
  <message>
   <source>Map data</source>
   <translation>地图数据</translation>
  </message>
  <message>
   <source>Day</source>
   <translation>天</translation>
  </message>
  <message>
   <source>km by road</source>
   <translation>道路里程（km）</translation>
  </message>
  <message>
   <source>km, estimated</source>
   <translation>估算里程（km）</translation>
  </message>
  <message>
   <source>{file}: a page is a .pdf or a .png. Rename it.</source>
   <translation>{file}：页面须为 .pdf 或 .png。请改名。</translation>
  </message>
  <message>
   <source>must be day or round.</source>
   <translation>须为 day 或 round。</translation>
  </message>
  <message>
   <source>is not one of the scenario's. Correct it.</source>
   <translation>不在此场景中。请更正。</translation>
  </message>
  <message>
   <source>Give these rounds a name.</source>
   <translation>请为这些线路起个名称。</translation>
  </message>
  <message>
   <source>An alternative is called “{name}” already. Delete it, or choose another name.</source>
   <translation>已有名为“{name}”的备选方案。请删除它，或另选名称。</translation>
  </message>
  <message>
   <source>Before {name}</source>
   <translation>采用{name}之前</translation>
  </message>
  <message>
   <source>Current rounds</source>
   <translation>当前线路</translation>
  </message>
  <message>
   <source>A week</source>
   <translation>每周</translation>
  </message>
  <message>
   <source>Left map</source>
   <translation>左图</translation>
  </message>
  <message>
   <source>Right map</source>
   <translation>右图</translation>
  </message>
  <message>
   <source>Rounds that cannot be finished</source>
   <translation>无法完成的线路</translation>
  </message>
  <message>
   <source>Sites on no round</source>
   <translation>不在线路上的站点</translation>
  </message>
  <message>
   <source>Sites whose days change: {count:,}.</source>
   <translation>清运日有变动的站点：{count:,}。</translation>
  </message>
  <message>
   <source>The large dots differ between the maps.</source>
   <translation>大圆点是两图不同之处。</translation>
  </message>
  <message>
   <source>No alternative is called “{name}”. The scenario has: {known}.</source>
   <translation>没有名为“{name}”的备选方案。此场景有：{known}。</translation>
  </message>
  <message>
   <source>New site {number}</source>
   <translation>新站点 {number}</translation>
  </message>
  <message>
   <source>New depot {number}</source>
   <translation>新车场 {number}</translation>
  </message>
  <message>
   <source>New station {number}</source>
   <translation>新转运站 {number}</translation>
  </message>
  <message>
   <source>No site is called {id!r}. Check its id.</source>
   <translation>没有名为 {id!r} 的站点。请检查其编号。</translation>
  </message>
  <message>
   <source>{site} has no bin for {stream!r}. Use one of: {streams}.</source>
   <translation>{site} 没有 {stream!r} 的垃圾桶。请使用以下之一：{streams}。</translation>
  </message>
  <message>
   <source>A scenario needs a depot. Move this one, or add another first.</source>
   <translation>场景至少需要一个车场。请移动它，或先添加另一个。</translation>
  </message>
  <message>
   <source>No station would accept “{stream}”. Let another station accept it first.</source>
   <translation>将没有转运站接收“{stream}”。请先让另一个转运站接收它。</translation>
  </message>
  <message>
   <source>The packages' server has a certificate that this computer does not trust. If your office's network inspects connections, ask IT to install its certificate.</source>
   <translation>软件包服务器的证书不受本机信任。如果单位网络会检查加密连接，请让 IT 部门安装相应证书。</translation>
  </message>
  <message>
   <source>A live day needs packages that are not installed. In Wastehawk's folder, run: {command}</source>
   <translation>实时作业需要尚未安装的软件包。请在 Wastehawk 的文件夹中运行：{command}</translation>
  </message>
  <message>
   <source>The site has no stream {id!r:.60}. Use one of: {ids}.</source>
   <translation>该站点没有垃圾类别 {id!r:.60}。请使用其中之一：{ids}。</translation>
  </message>
  <message>
   <source>has no entry {id!r:.60}. Check the id.</source>
   <translation>没有条目 {id!r:.60}。请检查编号。</translation>
  </message>
  <message>
   <source>{file} keeps the time of {kept}, not of {given}. Give no time zone, or begin a new journal.</source>
   <translation>{file} 使用时区 {kept}，而不是 {given}。请不要指定时区，或新建一份作业日志。</translation>
  </message>
  <message>
   <source>The new journal {file} keeps the time of {zone}. If the city's clocks differ, begin another and give its time zone.</source>
   <translation>新的作业日志 {file} 使用时区 {zone}。如果与本市时间不符，请另建一份并指定时区。</translation>
  </message>
  <message>
   <source>Entries later than {time}, which are kept but not used yet: {count:,}.</source>
   <translation>晚于 {time} 的条目已保存，但暂不使用：{count:,} 条。</translation>
  </message>
  <message>
   <source>Readings for which the journal has another level at the same time: {count:,}. The higher one counts. To correct a level, give it with a later time.</source>
   <translation>有 {count:,} 条读数在作业日志中存在同一时间的另一个数值，以较高者为准。如要更正，请用较晚的时间再给出一次。</translation>
  </message>
  <message>
   <source>The scenario has no station {id!r:.60}. Use one of: {ids}.</source>
   <translation>场景中没有转运站 {id!r:.60}。请使用其中之一：{ids}。</translation>
  </message>
  <message>
   <source>The scenario has no stream {id!r:.60}. Use one of: {ids}.</source>
   <translation>场景中没有垃圾类别 {id!r:.60}。请使用其中之一：{ids}。</translation>
  </message>
  <message>
   <source>The id {id!r:.60} is in use. Give the pickup another.</source>
   <translation>编号 {id!r:.60} 已被使用。请为这次临时清运另选一个。</translation>
  </message>
  <message>
   <source>The name {id!r:.60} fits several sites. Use one of: {ids}.</source>
   <translation>名称 {id!r:.60} 对应多个站点。请使用其中之一：{ids}。</translation>
  </message>
  <message>
   <source>The scenario has no site {id!r:.60}. Use one of: {ids}.</source>
   <translation>场景中没有站点 {id!r:.60}。请使用其中之一：{ids}。</translation>
  </message>
  <message>
   <source>The scenario has no truck {id!r:.60}. Use one of: {ids}.</source>
   <translation>场景中没有车辆 {id!r:.60}。请使用其中之一：{ids}。</translation>
  </message>
  <message>
   <source>Connecting to the broker…</source>
   <translation>正在连接消息代理…</translation>
  </message>
  <message>
   <source>Readings: {readings:,}; repeats: {repeats:,}; without a level: {without_level:,}; unreadable: {unreadable:,}.</source>
   <translation>读数：{readings:,}；重复：{repeats:,}；无满度：{without_level:,}；无法读取：{unreadable:,}。</translation>
  </message>
  <message>
   <source>Waiting for the crews' marks.</source>
   <translation>正在等待班组的标记。</translation>
  </message>
  <message>
   <source>The password goes to the broker unencrypted. Use mqtts:// if it allows.</source>
   <translation>密码将以未加密方式发送给消息代理。如其支持，请使用 mqtts://。</translation>
  </message>
  <message>
   <source>The share of the waste that may overflow cannot be {share}. Give one under 100%, as 0.01 or 1%.</source>
   <translation>允许满溢的垃圾比例不能是 {share}。请给出小于 100% 的值，如 0.01 或 1%。</translation>
  </message>
  <message>
   <source>Dates can be chosen only for the calendar, and for the papers of crews that drive fixed rounds. Choose times of the simulated days instead.</source>
   <translation>只有清运日历和按固定线路作业的班组单据可以选择日期。请改选模拟期内的时间。</translation>
  </message>
  <message>
   <source>Only the list of changed days uses an earlier plan. Leave it out.</source>
   <translation>只有清运日变更清单需要原方案。请将其去掉。</translation>
  </message>
  <message>
   <source>The scenario has no alternative {name!r}. Give one that it has, or a scenario.</source>
   <translation>场景中没有备选方案 {name!r}。请指定已有的备选方案或另一个场景。</translation>
  </message>
  <message>
   <source>There are no earlier rounds to compare with. Choose a scenario that has some.</source>
   <translation>没有可供比较的原线路。请选择带有线路的场景。</translation>
  </message>
  <message>
   <source>The last date, {last}, is before the first, {first}. Choose a later one.</source>
   <translation>结束日期 {last} 早于开始日期 {first}。请选择更晚的日期。</translation>
  </message>
  <message>
   <source>{count:,} days are above the limit of {limit:,}. Choose fewer.</source>
   <translation>{count:,} 天超过了上限 {limit:,}。请减少天数。</translation>
  </message>
  <message>
   <source>{value!r} is not a date. Write it as 2026-03-02.</source>
   <translation>{value!r} 不是日期。请写成 2026-03-02 的形式。</translation>
  </message>
  <message>
   <source>Today, by the register's rounds: {cost:,.0f} {currency} a week for {t:,.1f} t.</source>
   <translation>现状（按台账的线路）：每周 {cost:,.0f} {currency}，清运 {t:,.1f} 吨。</translation>
  </message>
  <message>
   <source>Today, by the log's last weeks: {cost:,.0f} {currency} a week for {t:,.1f} t.</source>
   <translation>现状（按记录的最后几周）：每周 {cost:,.0f} {currency}，清运 {t:,.1f} 吨。</translation>
  </message>
  <message>
   <source>The log has no weights, so its overflow is not known.</source>
   <translation>记录中没有重量，因此满溢量未知。</translation>
  </message>
  <message>
   <source>Many visits seem to be missing, so this cannot stand for today.</source>
   <translation>似乎缺少许多次清运，因此这不能代表现状。</translation>
  </message>
  <message>
   <source>About {share:.1%} of the waste overflows.</source>
   <translation>约 {share:.1%} 的垃圾满溢。</translation>
  </message>
  <message>
   <source>Sites: {sites:,}. Skipped rows: {skipped:,}.</source>
   <translation>站点：{sites:,} 个。跳过的行：{skipped:,}。</translation>
  </message>
  <message>
   <source>Readings: {count:,}, {first} to {last}. Sites: {sites:,}. Skipped rows: {skipped:,}.</source>
   <translation>读数：{count:,} 条，{first} 至 {last}。站点：{sites:,} 个。跳过的行：{skipped:,}。</translation>
  </message>
  <message>
   <source>These levels are all of {day}, which says little of how fast the bins fill. To plan that day's routes from them, add them to a journal instead.</source>
   <translation>这些读数都来自 {day}，难以反映垃圾桶装满的速度。如要据此规划当天的路线，请改为将其加入作业日志。</translation>
  </message>
  <message>
   <source>The rounds were planned for where the sites were. Plan them again.</source>
   <translation>固定线路是按站点原来的位置规划的。请重新规划。</translation>
  </message>
  <message>
   <source>Today's rounds are taken as they are, so the options for planning do not apply. Leave those out, or do not ask for today's rounds.</source>
   <translation>现行线路按原样采用，因此规划选项不适用。请去掉这些选项，或不要选用现行线路。</translation>
  </message>
  <message>
   <source>A search ends by time or by effort. Give one of them.</source>
   <translation>搜索按时间或按工作量结束。请只给出其中一项。</translation>
  </message>
  <message>
   <source>Today's rounds are taken as they are, so the time to search is ignored.</source>
   <translation>现行线路按原样采用，因此搜索时间被忽略。</translation>
  </message>
  <message>
   <source>Cost, {currency}</source>
   <translation>成本，{currency}</translation>
  </message>
  <message>
   <source>Overflow, kg</source>
   <translation>满溢（kg）</translation>
  </message>
  <message>
   <source>Distance, km</source>
   <translation>里程，公里</translation>
  </message>
  <message>
   <source>Shifts</source>
   <translation>班次</translation>
  </message>
  <message>
   <source>no column is called {name!r}. Use {known}.</source>
   <translation>没有名为 {name!r} 的列。请使用 {known}。</translation>
  </message>
  <message>
   <source>Choose a day or a crew to move them to.</source>
   <translation>请选择要移到的日子或班组。</translation>
  </message>
  <message>
   <source>no truck is called {id!r}. Use {known}.</source>
   <translation>没有名为 {id!r} 的车辆。请使用 {known}。</translation>
  </message>
  <message>
   <source>Choose two different weekdays, or two days of the cycle.</source>
   <translation>请选择一周中不同的两天，或周期中的两天。</translation>
  </message>
  <message>
   <source>There is no such round. Check the truck and the day.</source>
   <translation>没有这条线路。请检查车辆和日子。</translation>
  </message>
  <message>
   <source>no site has the id {id!r}. Correct it.</source>
   <translation>没有编号为 {id!r} 的站点。请更正。</translation>
  </message>
  <message>
   <source>No site with such a bin is selected. Select some.</source>
   <translation>未选中有此类垃圾桶的站点。请先选择。</translation>
  </message>
  <message>
   <source>{day!r} is no day of the rounds. Give a weekday such as mon, or 0 to {last}.</source>
   <translation>{day!r} 不是线路周期中的一天。请给出星期（如 mon），或 0 至 {last}。</translation>
  </message>
  <message>
   <source>What a sensor costs</source>
   <translation>传感器的费用</translation>
  </message>
  <message>
   <source>No holidays are known for “{place}”. Give a country's code, such as NL.</source>
   <translation>没有“{place}”的节假日资料。请给出国家代码，如 NL。</translation>
  </message>
  <message>
   <source>No round has room for the new bins, so they get shifts of their own. That adds {cost:,.0f} {currency} a week. Planning the rounds again may cost less.</source>
   <translation>没有线路能容纳新增的垃圾桶，因此为其单独安排班次，每周增加 {cost:,.0f} {currency}。重新规划线路可能更省钱。</translation>
  </message>
  <message>
   <source>Sites with a new bin that is on no round yet: {count:,}. Replan those sites.</source>
   <translation>有新垃圾桶尚未排入线路的站点：{count:,} 个。请重新规划这些站点。</translation>
  </message>
  <message>
   <source>{site} was put on the rounds. {days}.</source>
   <translation>{site} 已排入线路。{days}。</translation>
  </message>
  <message>
   <source>Changing the language now stops the study. Its finished runs are kept.</source>
   <translation>现在切换语言会停止实验。已完成的模拟会保留。</translation>
  </message>
  <message>
   <source>Change it now</source>
   <translation>立即切换</translation>
  </message>
  <message>
   <source>At the next start</source>
   <translation>下次启动时</translation>
  </message>
  <message>
   <source>That is one run. Chance plays a part in it.</source>
   <translation>这只是一次模拟，含有偶然因素。</translation>
  </message>
  <message>
   <source>In {repeats} repeats: {sentence}</source>
   <translation>重复 {repeats} 次：{sentence}</translation>
  </message>
  <message>
   <source>For each tonne collected that is {per_tonne}. Waste left in the bins: {left} kg.</source>
   <translation>按每吨清运量计为 {per_tonne}。桶内剩余：{left} kg。</translation>
  </message>
  <message>
   <source>Paid + penalties: {change}.</source>
   <translation>实付 + 惩罚：{change}。</translation>
  </message>
  <message>
   <source>{best} misses the fewest stops.</source>
   <translation>{best}漏掉的停靠点最少。</translation>
  </message>
  <message>
   <source>In this one run {best} does best, penalties included. That may be chance.</source>
   <translation>仅就这一次而言，计入惩罚后{best}最好。这可能出于偶然。</translation>
  </message>
  <message>
   <source>In {seeds} repeats, nothing does better than {best}.</source>
   <translation>重复 {seeds} 次，没有比{best}更好的。</translation>
  </message>
  <message>
   <source>In {seeds} repeats, {best} does best: {change} against {first}, penalties included.</source>
   <translation>重复 {seeds} 次，{best}最好：计入惩罚后，比{first} {change}。</translation>
  </message>
  <message>
   <source>In {seeds} repeats, {best} does best on average: {change} against {first}, penalties included.</source>
   <translation>重复 {seeds} 次，{best}平均最好：计入惩罚后，比{first} {change}。</translation>
  </message>
  <message>
   <source>Too close to it to tell: {settings}.</source>
   <translation>与它难分高下的：{settings}。</translation>
  </message>
  <message>
   <source>These collect more, and cost less for each tonne: {settings}.</source>
   <translation>以下方案清运更多，每吨成本更低：{settings}。</translation>
  </message>
  <message>
   <source>Cancel ({percent}%)</source>
   <translation>取消（{percent}%）</translation>
  </message>
  <message>
   <source>Repeat {count} more times</source>
   <translation>再重复 {count} 次</translation>
  </message>
  <message>
   <source>Check: repeat {count} times</source>
   <translation>验证：重复 {count} 次</translation>
  </message>
  <message>
   <source>Play these settings again, each time with new random amounts of waste</source>
   <translation>用这些设置再模拟几次，每次的随机垃圾量不同</translation>
  </message>
  <message>
   <source>Cost over time</source>
   <translation>累计成本</translation>
  </message>
  <message>
   <source>Close</source>
   <translation>关闭</translation>
  </message>
  <message>
   <source>Paid + penalties, {currency}</source>
   <translation>实付 + 惩罚（{currency}）</translation>
  </message>
  <message>
   <source>This run against the kept one</source>
   <translation>本次结果与保留的结果</translation>
  </message>
  <message>
   <source>Kept run</source>
   <translation>保留的结果</translation>
  </message>
  <message>
   <source>This run</source>
   <translation>本次模拟</translation>
  </message>
  <message>
   <source>All policies</source>
   <translation>所有策略</translation>
  </message>
  <message>
   <source>All fleets</source>
   <translation>所有车队</translation>
  </message>
  <message>
   <source>Each gets the same waste, and its routes are planned with the same care.</source>
   <translation>各方案的垃圾量相同，路线规划的力度也相同。</translation>
  </message>
  <message>
   <source>Simulating…</source>
   <translation>正在模拟…</translation>
  </message>
  <message>
   <source>Use {choice}</source>
   <translation>采用{choice}</translation>
  </message>
  <message>
   <source>{best} against {first}: {sentence}</source>
   <translation>{best}与{first}相比：{sentence}</translation>
  </message>
  <message>
   <source>Misses more stops ({now:g} against {before:g}), so paying less is no saving.</source>
   <translation>漏掉的停靠点更多（{now:g} 个，原为 {before:g} 个），少花的钱不算节省。</translation>
  </message>
  <message>
   <source>Misses more stops ({now:g} against {before:g}), and collects {waste} for {money}.</source>
   <translation>漏掉的停靠点更多（{now:g} 个，原为 {before:g} 个），{waste}，{money}。</translation>
  </message>
  <message>
   <source>Collects {waste}, so paying less is no saving.</source>
   <translation>{waste}，少花的钱不算节省。</translation>
  </message>
  <message>
   <source>Misses fewer stops ({now:g} against {before:g}), and collects {waste} for {money}.</source>
   <translation>漏掉的停靠点更少（{now:g} 个，原为 {before:g} 个），{waste}，{money}。</translation>
  </message>
  <message>
   <source>Collects {waste} for {money}, with {overflow}.</source>
   <translation>{waste}，{money}，{overflow}。</translation>
  </message>
  <message>
   <source>Collects {waste} for {money}.</source>
   <translation>{waste}，{money}。</translation>
  </message>
  <message>
   <source>as much waste</source>
   <translation>清运量相当</translation>
  </message>
  <message>
   <source>more waste</source>
   <translation>清运量增加</translation>
  </message>
  <message>
   <source>{share:.0%} less waste</source>
   <translation>清运量少 {share:.0%}</translation>
  </message>
  <message>
   <source>{share:.0%} more waste</source>
   <translation>清运量多 {share:.0%}</translation>
  </message>
  <message>
   <source>the same money</source>
   <translation>花费相当</translation>
  </message>
  <message>
   <source>more money</source>
   <translation>花费增加</translation>
  </message>
  <message>
   <source>{share:.0%} less money</source>
   <translation>花费少 {share:.0%}</translation>
  </message>
  <message>
   <source>{share:.0%} more money</source>
   <translation>花费多 {share:.0%}</translation>
  </message>
  <message>
   <source>{kg:,} kg less overflow</source>
   <translation>满溢少 {kg:,} kg</translation>
  </message>
  <message>
   <source>{kg:,} kg more overflow</source>
   <translation>满溢多 {kg:,} kg</translation>
  </message>
  <message>
   <source>The run in the window</source>
   <translation>窗口中的这一次</translation>
  </message>
  <message>
   <source>Paid, {currency}</source>
   <translation>实付（{currency}）</translation>
  </message>
  <message>
   <source>Cost by part, {currency}</source>
   <translation>分项成本（{currency}）</translation>
  </message>
  <message>
   <source>Cost by fleet, {currency}</source>
   <translation>各车队成本（{currency}）</translation>
  </message>
  <message>
   <source>Service and trucks</source>
   <translation>服务与车辆</translation>
  </message>
  <message>
   <source>Verdict, with penalties</source>
   <translation>结论（计入惩罚）</translation>
  </message>
  <message>
   <source>Averages. After ± stands how far chance may move a change (95% sure).</source>
   <translation>均为平均值。± 之后是偶然因素可能造成的偏差（95% 把握）。</translation>
  </message>
  <message>
   <source>Average of {seeds} repeats</source>
   <translation>重复 {seeds} 次的平均值</translation>
  </message>
  <message>
   <source>Paid, {currency} a day</source>
   <translation>实付（{currency}/天）</translation>
  </message>
  <message>
   <source>Collected, kg a day</source>
   <translation>清运量（kg/天）</translation>
  </message>
  <message>
   <source>Assumed penalties, a day</source>
   <translation>假设的惩罚（每天）</translation>
  </message>
  <message>
   <source>Paid + penalties, a day</source>
   <translation>实付 + 惩罚（每天）</translation>
  </message>
  <message>
   <source>Open…</source>
   <translation>打开…</translation>
  </message>
  <message>
   <source>Open a saved scenario</source>
   <translation>打开已保存的场景</translation>
  </message>
  <message>
   <source>Save</source>
   <translation>保存</translation>
  </message>
  <message>
   <source>Save the scenario, with its roads</source>
   <translation>保存场景及其路网</translation>
  </message>
  <message>
   <source>Save as…</source>
   <translation>另存为…</translation>
  </message>
  <message>
   <source>Import sites…</source>
   <translation>导入站点…</translation>
  </message>
  <message>
   <source>Read your bins from a spreadsheet or a map file</source>
   <translation>从电子表格或地图文件读取垃圾桶</translation>
  </message>
  <message>
   <source>Redo</source>
   <translation>重做</translation>
  </message>
  <message>
   <source>Edit places</source>
   <translation>编辑地点</translation>
  </message>
  <message>
   <source>Add, move and delete sites, depots and stations</source>
   <translation>添加、移动和删除站点、车场和转运站</translation>
  </message>
  <message>
   <source>Find a site</source>
   <translation>查找站点</translation>
  </message>
  <message>
   <source>Settings…</source>
   <translation>设置…</translation>
  </message>
  <message>
   <source>Streams, stations, trucks, costs, and when the waste comes</source>
   <translation>垃圾类别、转运站、车辆、成本以及垃圾产生的时间</translation>
  </message>
  <message>
   <source>Working week…</source>
   <translation>工作周…</translation>
  </message>
  <message>
   <source>Shifts, breaks and wages</source>
   <translation>班次、休息与工资</translation>
  </message>
  <message>
   <source>What is assumed</source>
   <translation>哪些是假设</translation>
  </message>
  <message>
   <source>Roads…</source>
   <translation>路网…</translation>
  </message>
  <message>
   <source>Download, load or check the roads</source>
   <translation>下载、载入或检查路网</translation>
  </message>
  <message>
   <source>Download roads</source>
   <translation>下载路网</translation>
  </message>
  <message>
   <source>Get this area's streets from OpenStreetMap</source>
   <translation>从 OpenStreetMap 获取本区域的道路</translation>
  </message>
  <message>
   <source>Collection log or sensor readings…</source>
   <translation>清运记录或传感器读数…</translation>
  </message>
  <message>
   <source>Remove the log</source>
   <translation>删除记录</translation>
  </message>
  <message>
   <source>Undo: {step}</source>
   <translation>撤销：{step}</translation>
  </message>
  <message>
   <source>Redo: {step}</source>
   <translation>重做：{step}</translation>
  </message>
  <message>
   <source>Wastehawk stopped before “{title}” was saved. Recover it as it was at {time}?</source>
   <translation>Wastehawk 在保存“{title}”之前意外退出。要恢复到 {time} 时的状态吗？</translation>
  </message>
  <message>
   <source>Untitled</source>
   <translation>未命名</translation>
  </message>
  <message>
   <source>Recover</source>
   <translation>恢复</translation>
  </message>
  <message>
   <source>Discard</source>
   <translation>放弃</translation>
  </message>
  <message>
   <source>Not now</source>
   <translation>以后再说</translation>
  </message>
  <message>
   <source>No copy for recovery could be kept. {cause}</source>
   <translation>无法保存用于恢复的副本。{cause}</translation>
  </message>
  <message>
   <source>New from example</source>
   <translation>从示例新建</translation>
  </message>
  <message>
   <source>Open recent</source>
   <translation>最近打开</translation>
  </message>
  <message>
   <source>Change the settings</source>
   <translation>更改设置</translation>
  </message>
  <message>
   <source>What should be taken from {file}?</source>
   <translation>要从 {file} 中读取什么？</translation>
  </message>
  <message>
   <source>Its roads</source>
   <translation>道路</translation>
  </message>
  <message>
   <source>Its waste containers</source>
   <translation>垃圾桶</translation>
  </message>
  <message>
   <source>The list does not say where the depot and stations are, so they were put at the centre of the sites.</source>
   <translation>清单未给出车场和转运站的位置，因此已将它们放在各站点的中心。</translation>
  </message>
  <message>
   <source>Move them</source>
   <translation>移动它们</translation>
  </message>
  <message>
   <source>Dismiss</source>
   <translation>知道了</translation>
  </message>
  <message>
   <source>No recent files</source>
   <translation>没有最近的文件</translation>
  </message>
  <message>
   <source>Open scenario</source>
   <translation>打开场景</translation>
  </message>
  <message>
   <source>Scenarios</source>
   <translation>场景</translation>
  </message>
  <message>
   <source>{file} has been changed elsewhere. Saving would replace that.</source>
   <translation>{file} 已在别处被修改。保存将覆盖那些修改。</translation>
  </message>
  <message>
   <source>Replace it</source>
   <translation>覆盖</translation>
  </message>
  <message>
   <source>Save scenario</source>
   <translation>保存场景</translation>
  </message>
  <message>
   <source>Save the changes to “{title}”?</source>
   <translation>要保存对“{title}”的更改吗？</translation>
  </message>
  <message>
   <source>Don't save</source>
   <translation>不保存</translation>
  </message>
  <message>
   <source>Saved {file}</source>
   <translation>已保存 {file}</translation>
  </message>
  <message>
   <source>Add site</source>
   <translation>添加站点</translation>
  </message>
  <message>
   <source>Add station</source>
   <translation>添加转运站</translation>
  </message>
  <message>
   <source>Add depot</source>
   <translation>添加车场</translation>
  </message>
  <message>
   <source>Delete</source>
   <translation>删除</translation>
  </message>
  <message>
   <source>Click the map to add it.</source>
   <translation>单击地图即可添加。</translation>
  </message>
  <message>
   <source>Drag a place to move it.</source>
   <translation>拖动地点即可移动。</translation>
  </message>
  <message>
   <source>Edit details…</source>
   <translation>编辑详情…</translation>
  </message>
  <message>
   <source>Close this street…</source>
   <translation>封闭这条道路…</translation>
  </message>
  <message>
   <source>Add {name}</source>
   <translation>添加 {name}</translation>
  </message>
  <message>
   <source>Move {name}</source>
   <translation>移动 {name}</translation>
  </message>
  <message>
   <source>Edit {name}</source>
   <translation>编辑 {name}</translation>
  </message>
  <message>
   <source>Edit {count:,} sites</source>
   <translation>编辑 {count:,} 个站点</translation>
  </message>
  <message>
   <source>Delete {count:,} sites</source>
   <translation>删除 {count:,} 个站点</translation>
  </message>
  <message>
   <source>Delete {name}</source>
   <translation>删除 {name}</translation>
  </message>
  <message>
   <source>Load roads</source>
   <translation>载入路网</translation>
  </message>
  <message>
   <source>Road files</source>
   <translation>路网文件</translation>
  </message>
  <message>
   <source>Remove roads</source>
   <translation>删除路网</translation>
  </message>
  <message>
   <source>Move the made-up sites onto the roads</source>
   <translation>将虚构的站点移到道路上</translation>
  </message>
  <message>
   <source>Reopen a street</source>
   <translation>恢复道路通行</translation>
  </message>
  <message>
   <source>Details</source>
   <translation>详情</translation>
  </message>
  <message>
   <source>Roads</source>
   <translation>路网</translation>
  </message>
  <message>
   <source>Load from a file…</source>
   <translation>从文件载入…</translation>
  </message>
  <message>
   <source>Remove</source>
   <translation>删除</translation>
  </message>
  <message>
   <source>Rules of the road…</source>
   <translation>通行规则…</translation>
  </message>
  <message>
   <source>Closed streets</source>
   <translation>已封闭道路</translation>
  </message>
  <message>
   <source>Reopen</source>
   <translation>恢复通行</translation>
  </message>
  <message>
   <source>Show on the map</source>
   <translation>在地图上显示</translation>
  </message>
  <message>
   <source>Checking the roads…</source>
   <translation>正在检查路网…</translation>
  </message>
  <message>
   <source>Distance to a street</source>
   <translation>到道路的距离</translation>
  </message>
  <message>
   <source>Problem</source>
   <translation>问题</translation>
  </message>
  <message>
   <source>Outside the road network</source>
   <translation>路网之外</translation>
  </message>
  <message>
   <source>Far from a street</source>
   <translation>远离道路</translation>
  </message>
  <message>
   <source>Out of reach: {trucks}</source>
   <translation>无法到达：{trucks}</translation>
  </message>
  <message>
   <source>Trucks cover {detour:g} times the straight line, at {speed:g} km/h. A download asks OpenStreetMap for the streets around this scenario's places, and is saved with it.</source>
   <translation>车辆的行驶距离按直线的 {detour:g} 倍计，速度为 {speed:g} km/h。下载时会向 OpenStreetMap 请求本场景各地点周边的道路，并随场景保存。</translation>
  </message>
  <message>
   <source>Trucks may always turn round at a junction, at a dead end and in a yard.</source>
   <translation>车辆在路口、道路尽头和场站内始终可以掉头。</translation>
  </message>
  <message>
   <source>Rules of the road</source>
   <translation>通行规则</translation>
  </message>
  <message>
   <source>Apply</source>
   <translation>应用</translation>
  </message>
  <message>
   <source>Keep right</source>
   <translation>靠右行驶</translation>
  </message>
  <message>
   <source>Keep left</source>
   <translation>靠左行驶</translation>
  </message>
  <message>
   <source>As in the depot's country: {side}</source>
   <translation>按车场所在国家或地区：{side}</translation>
  </message>
  <message>
   <source>Trucks may also turn round in mid-street</source>
   <translation>允许车辆在路段中间掉头</translation>
  </message>
  <message>
   <source>Side of the street</source>
   <translation>行驶方向</translation>
  </message>
  <message>
   <source>Minutes to turn round</source>
   <translation>掉头用时（分钟）</translation>
  </message>
  <message>
   <source>No truck will use {street} here, from one junction to the next.</source>
   <translation>所有车辆都不再使用{street}在此处两个路口之间的路段。</translation>
  </message>
  <message>
   <source>this street</source>
   <translation>这条道路</translation>
  </message>
  <message>
   <source>Close a street</source>
   <translation>封闭道路</translation>
  </message>
  <message>
   <source>Close the street</source>
   <translation>封闭该路段</translation>
  </message>
  <message>
   <source>For good</source>
   <translation>长期</translation>
  </message>
  <message>
   <source>For some days</source>
   <translation>若干天</translation>
  </message>
  <message>
   <source>How long</source>
   <translation>时长</translation>
  </message>
  <message>
   <source>First day</source>
   <translation>首日</translation>
  </message>
  <message>
   <source>Last day</source>
   <translation>最后一天</translation>
  </message>
  <message>
   <source>A street without a name</source>
   <translation>无名道路</translation>
  </message>
  <message>
   <source>{street}: {days}</source>
   <translation>{street}：{days}</translation>
  </message>
  <message>
   <source>All sites</source>
   <translation>所有站点</translation>
  </message>
  <message>
   <source>Kind of site</source>
   <translation>站点类型</translation>
  </message>
  <message>
   <source>As all sites</source>
   <translation>同所有站点</translation>
  </message>
  <message>
   <source>As the peak times</source>
   <translation>按高峰时段</translation>
  </message>
  <message>
   <source>Your own</source>
   <translation>自定义</translation>
  </message>
  <message>
   <source>Daily pattern</source>
   <translation>每日规律</translation>
  </message>
  <message>
   <source>A pattern moves waste within the week, and leaves the week's total as it is. Give a site its kind in the table of sites.</source>
   <translation>规律只改变垃圾在一周内的分布，不改变每周总量。请在站点表中设置站点的类型。</translation>
  </message>
  <message>
   <source>{day} (its own)</source>
   <translation>{day}（单独设置）</translation>
  </message>
  <message>
   <source>Day of the week</source>
   <translation>星期</translation>
  </message>
  <message>
   <source>An ordinary day</source>
   <translation>普通日</translation>
  </message>
  <message>
   <source>Waste by hour</source>
   <translation>各小时的垃圾量</translation>
  </message>
  <message>
   <source>Make it an ordinary day</source>
   <translation>恢复为普通日</translation>
  </message>
  <message>
   <source>A date, as 2025-12-25, or a simulated day's number</source>
   <translation>日期（如 2025-12-25）或模拟日的序号</translation>
  </message>
  <message>
   <source>Waste, compared with a usual day</source>
   <translation>与平日相比的垃圾量</translation>
  </message>
  <message>
   <source>Only at</source>
   <translation>仅限</translation>
  </message>
  <message>
   <source>With no kind ticked, it holds for all sites. Plans allow for it.</source>
   <translation>未勾选类型时适用于所有站点。计划会将其考虑在内。</translation>
  </message>
  <message>
   <source>Days off</source>
   <translation>休息日</translation>
  </message>
  <message>
   <source>Holidays, as 2025-12-25, 2025-12-26</source>
   <translation>节假日，如 2025-10-01, 2025-10-02</translation>
  </message>
  <message>
   <source>Take a truck off</source>
   <translation>添加停运车辆</translation>
  </message>
  <message>
   <source>Fit its stops into the days around it</source>
   <translation>将其站点排入前后几天</translation>
  </message>
  <message>
   <source>Move the rest of the week on by a day</source>
   <translation>本周其余线路顺延一天</translation>
  </message>
  <message>
   <source>Drop it</source>
   <translation>取消</translation>
  </message>
  <message>
   <source>A round on a day off</source>
   <translation>休息日的线路</translation>
  </message>
  <message>
   <source>Public holidays</source>
   <translation>法定节假日</translation>
  </message>
  <message>
   <source>Add them</source>
   <translation>添加</translation>
  </message>
  <message>
   <source>First day off</source>
   <translation>停运首日</translation>
  </message>
  <message>
   <source>Last day off</source>
   <translation>停运末日</translation>
  </message>
  <message>
   <source>Truck that is off</source>
   <translation>停运车辆</translation>
  </message>
  <message>
   <source>Scenario settings</source>
   <translation>场景设置</translation>
  </message>
  <message>
   <source>Paper: published by Huang et al. 2026.</source>
   <translation>论文：Huang 等（2026）发表的数值。</translation>
  </message>
  <message>
   <source>Assumed: an estimate.</source>
   <translation>假设：估计值。</translation>
  </message>
  <message>
   <source>Fitted: chosen to match the paper's Table 8.</source>
   <translation>拟合：按论文表 8 拟合得出。</translation>
  </message>
  <message>
   <source>A value that you change loses its mark.</source>
   <translation>修改过的数值不再带标记。</translation>
  </message>
  <message>
   <source>There are none. Press Add for one.</source>
   <translation>暂无。点击“添加”新建。</translation>
  </message>
  <message>
   <source>General</source>
   <translation>常规</translation>
  </message>
  <message>
   <source>Working week</source>
   <translation>工作周</translation>
  </message>
  <message>
   <source>Stations</source>
   <translation>转运站</translation>
  </message>
  <message>
   <source>Depots</source>
   <translation>车场</translation>
  </message>
  <message>
   <source>Peak times</source>
   <translation>高峰时段</translation>
  </message>
  <message>
   <source>Amount of waste</source>
   <translation>垃圾量</translation>
  </message>
  <message>
   <source>When waste arrives</source>
   <translation>垃圾产生时间</translation>
  </message>
  <message>
   <source>Special days</source>
   <translation>特殊日</translation>
  </message>
  <message>
   <source>Driving and stops</source>
   <translation>行驶与停靠</translation>
  </message>
  <message>
   <source>Traffic</source>
   <translation>交通</translation>
  </message>
  <message>
   <source>Planning</source>
   <translation>规划</translation>
  </message>
  <message>
   <source>Amount of waste: the day must end after it starts.</source>
   <translation>垃圾量：一天的结束时间必须晚于开始时间。</translation>
  </message>
  <message>
   <source>Working week: days off need a first day. Give its date.</source>
   <translation>工作周：设置休息日需要首日。请填写其日期。</translation>
  </message>
  <message>
   <source>Outside the peaks</source>
   <translation>高峰以外</translation>
  </message>
  <message>
   <source>How full bins are at the start</source>
   <translation>开始时垃圾桶的装填率</translation>
  </message>
  <message>
   <source>Share of a site's waste</source>
   <translation>占站点垃圾的比例</translation>
  </message>
  <message>
   <source>Number of trucks</source>
   <translation>车辆数</translation>
  </message>
  <message>
   <source>Sites × days</source>
   <translation>站点数 × 天数</translation>
  </message>
  <message>
   <source>Shift {number}</source>
   <translation>班次 {number}</translation>
  </message>
  <message>
   <source>“{station}” accepts no stream. Tick one, or remove the station.</source>
   <translation>“{station}”不接收任何类别。请勾选一类，或删除该站。</translation>
  </message>
  <message>
   <source>“{station}” is open on no day. Choose one.</source>
   <translation>“{station}”没有开放日。请选择一天。</translation>
  </message>
  <message>
   <source>A shift of “{truck}” has no day. Choose one, or remove the shift.</source>
   <translation>“{truck}”有一个班次未选日期。请选择一天，或删除该班次。</translation>
  </message>
  <message>
   <source>A truck's last day off is before its first. Correct one.</source>
   <translation>车辆的停运末日早于首日。请更正其中一个。</translation>
  </message>
  <message>
   <source>{truck} is gone. Remove its days off in the working week.</source>
   <translation>{truck} 已不存在。请在工作周中删除它的停运日期。</translation>
  </message>
  <message>
   <source>“{text}” is not a date. Write it as 2025-12-25.</source>
   <translation>“{text}”不是日期。请写成 2025-12-25。</translation>
  </message>
  <message>
   <source>A special day's date needs a first day. Give one in the working week.</source>
   <translation>特殊日使用日期时需要首日。请在“工作周”中填写。</translation>
  </message>
  <message>
   <source>New stream {number}</source>
   <translation>新类别 {number}</translation>
  </message>
  <message>
   <source>New type {number}</source>
   <translation>新车型 {number}</translation>
  </message>
  <message>
   <source>paper</source>
   <translation>论文</translation>
  </message>
  <message>
   <source>assumed</source>
   <translation>假设</translation>
  </message>
  <message>
   <source>fitted</source>
   <translation>拟合</translation>
  </message>
  <message>
   <source>{currency} a tonne</source>
   <translation>{currency}/吨</translation>
  </message>
  <message>
   <source>Source of the data</source>
   <translation>数据来源</translation>
  </message>
  <message>
   <source>Currency</source>
   <translation>货币</translation>
  </message>
  <message>
   <source>The currency is a label: changing it converts no cost.</source>
   <translation>货币只是标签：更改后不会换算任何成本。</translation>
  </message>
  <message>
   <source>Simulation</source>
   <translation>模拟</translation>
  </message>
  <message>
   <source>Days to simulate</source>
   <translation>模拟天数</translation>
  </message>
  <message>
   <source>Warm-up days first, not counted</source>
   <translation>此前的预热天数（不计入结果）</translation>
  </message>
  <message>
   <source>Seed of the random waste</source>
   <translation>随机垃圾量的种子</translation>
  </message>
  <message>
   <source>Made-up sites</source>
   <translation>虚构的站点</translation>
  </message>
  <message>
   <source>Number of sites</source>
   <translation>站点数量</translation>
  </message>
  <message>
   <source>Scatter around each centre</source>
   <translation>围绕各中心的分散程度</translation>
  </message>
  <message>
   <source>Bin capacity</source>
   <translation>桶容量</translation>
  </message>
  <message>
   <source>A bin calls for a truck at</source>
   <translation>垃圾桶呼叫清运的装填率</translation>
  </message>
  <message>
   <source>Now emptied every</source>
   <translation>目前的清运间隔</translation>
  </message>
  <message>
   <source>For bins that your list gives no days for.</source>
   <translation>适用于清单中未写明清运日的垃圾桶。</translation>
  </message>
  <message>
   <source>t a week</source>
   <translation>吨/周</translation>
  </message>
  <message>
   <source>Waste in the whole city</source>
   <translation>全市垃圾量</translation>
  </message>
  <message>
   <source>From bin sizes</source>
   <translation>按桶的大小估算</translation>
  </message>
  <message>
   <source>Whatever the other streams leave</source>
   <translation>其他类别之外的剩余部分</translation>
  </message>
  <message>
   <source>Rounds must come at least every</source>
   <translation>线路至少每隔多久来一次</translation>
  </message>
  <message>
   <source>Any</source>
   <translation>不限</translation>
  </message>
  <message>
   <source>Trucks unload it at {stations}.</source>
   <translation>车辆在{stations}卸载。</translation>
  </message>
  <message>
   <source>Unloading takes</source>
   <translation>卸载耗时</translation>
  </message>
  <message>
   <source>Gate fee</source>
   <translation>进站费</translation>
  </message>
  <message>
   <source>Open on</source>
   <translation>开放日</translation>
  </message>
  <message>
   <source>Opening hours</source>
   <translation>开放时间</translation>
  </message>
  <message>
   <source>Any time</source>
   <translation>不限</translation>
  </message>
  <message>
   <source>Accepts</source>
   <translation>接收</translation>
  </message>
  <message>
   <source>Queue</source>
   <translation>排队</translation>
  </message>
  <message>
   <source>Daily limit</source>
   <translation>每日限量</translation>
  </message>
  <message>
   <source>t a day</source>
   <translation>吨/天</translation>
  </message>
  <message>
   <source>Bays for unloading</source>
   <translation>卸料位数量</translation>
  </message>
  <message>
   <source>No queue</source>
   <translation>不排队</translation>
  </message>
  <message>
   <source>Other operators' trucks an hour</source>
   <translation>每小时其他单位的车辆数</translation>
  </message>
  <message>
   <source>The first depot</source>
   <translation>第一个车场</translation>
  </message>
  <message>
   <source>A different place for each truck</source>
   <translation>每辆车各有起止点</translation>
  </message>
  <message>
   <source>Start and end</source>
   <translation>起点和终点</translation>
  </message>
  <message>
   <source>Trucks in a small city</source>
   <translation>城市较小时的车辆数</translation>
  </message>
  <message>
   <source>sites</source>
   <translation>个站点</translation>
  </message>
  <message>
   <source>In a larger city, one truck for every</source>
   <translation>城市较大时，每辆车对应</translation>
  </message>
  <message>
   <source>For this city that makes {count:,}.</source>
   <translation>本城市因此有 {count:,} 辆。</translation>
  </message>
  <message>
   <source>Longest time on the road at once</source>
   <translation>单次出车的最长时间</translation>
  </message>
  <message>
   <source>Range on one charge, if electric</source>
   <translation>单次充电续航里程（电动车）</translation>
  </message>
  <message>
   <source>CO₂ emitted</source>
   <translation>CO₂ 排放</translation>
  </message>
  <message>
   <source>kg a km</source>
   <translation>kg/km</translation>
  </message>
  <message>
   <source>More CO₂ for each tonne aboard</source>
   <translation>每载重一吨增加的 CO₂</translation>
  </message>
  <message>
   <source>Equipment and skills</source>
   <translation>设备与作业能力</translation>
  </message>
  <message>
   <source>What some sites need, such as crane, narrow</source>
   <translation>部分站点所需的能力，如 crane, narrow</translation>
  </message>
  <message>
   <source>Compartments</source>
   <translation>车厢</translation>
  </message>
  <message>
   <source>Containers carried whole, as skips</source>
   <translation>整箱运走的箱数（如斗箱）</translation>
  </message>
  <message>
   <source>Size, for the streets that it may use</source>
   <translation>尺寸（决定可通行的道路）</translation>
  </message>
  <message>
   <source>m</source>
   <translation>米</translation>
  </message>
  <message>
   <source>Height</source>
   <translation>高度</translation>
  </message>
  <message>
   <source>Width</source>
   <translation>宽度</translation>
  </message>
  <message>
   <source>Length</source>
   <translation>长度</translation>
  </message>
  <message>
   <source>Weight when full</source>
   <translation>满载总重</translation>
  </message>
  <message>
   <source>t</source>
   <translation>吨</translation>
  </message>
  <message>
   <source>It lifts only on its kerb side</source>
   <translation>只能在靠路缘一侧装载</translation>
  </message>
  <message>
   <source>Trucks: {name}</source>
   <translation>车辆：{name}</translation>
  </message>
  <message>
   <source>Sending a truck out</source>
   <translation>出车费用</translation>
  </message>
  <message>
   <source>Once a day</source>
   <translation>每天一次</translation>
  </message>
  <message>
   <source>Each time it leaves</source>
   <translation>每次出车</translation>
  </message>
  <message>
   <source>That is paid</source>
   <translation>计费方式</translation>
  </message>
  <message>
   <source>{currency} a day</source>
   <translation>{currency}/天</translation>
  </message>
  <message>
   <source>Owning a truck, used or not</source>
   <translation>持有车辆的费用（无论是否使用）</translation>
  </message>
  <message>
   <source>Driving</source>
   <translation>行驶</translation>
  </message>
  <message>
   <source>{currency} a km</source>
   <translation>{currency}/km</translation>
  </message>
  <message>
   <source>Crew's wage</source>
   <translation>班组工资</translation>
  </message>
  <message>
   <source>Assumed penalties: {name}</source>
   <translation>假设的惩罚：{name}</translation>
  </message>
  <message>
   <source>Waste collected</source>
   <translation>已清运的垃圾</translation>
  </message>
  <message>
   <source>From</source>
   <translation>从</translation>
  </message>
  <message>
   <source>Until</source>
   <translation>至</translation>
  </message>
  <message>
   <source>Average waste at a site</source>
   <translation>每个站点的平均垃圾量</translation>
  </message>
  <message>
   <source>The bins' size sets the amount of waste. A peak only sets when it arrives.</source>
   <translation>垃圾量由垃圾桶的大小决定。高峰只决定垃圾何时产生。</translation>
  </message>
  <message>
   <source>Usual variation (standard deviation)</source>
   <translation>通常的波动（标准差）</translation>
  </message>
  <message>
   <source>When the peak ends, trucks are sent to all the sites that have called.</source>
   <translation>高峰结束时，会派车前往所有已呼叫的站点。</translation>
  </message>
  <message>
   <source>From the call</source>
   <translation>从呼叫时起算</translation>
  </message>
  <message>
   <source>From the peak's end</source>
   <translation>从高峰结束起算</translation>
  </message>
  <message>
   <source>In a peak, waiting is charged</source>
   <translation>高峰期间的等待计费</translation>
  </message>
  <message>
   <source>Waste arrives from</source>
   <translation>垃圾开始产生</translation>
  </message>
  <message>
   <source>Waste arrives until</source>
   <translation>垃圾停止产生</translation>
  </message>
  <message>
   <source>How full bins now are when emptied</source>
   <translation>目前清运时垃圾桶的装填率</translation>
  </message>
  <message>
   <source>Variation from day to day</source>
   <translation>逐日波动</translation>
  </message>
  <message>
   <source>kg an hour</source>
   <translation>kg/小时</translation>
  </message>
  <message>
   <source>Actual waste, as a share of the forecast</source>
   <translation>实际垃圾量占预测值的比例</translation>
  </message>
  <message>
   <source>Plans rely on the forecast above. Try 120% to see how they cope with more waste.</source>
   <translation>计划依据上面的预测制定。可试试 120%，看看垃圾更多时的表现。</translation>
  </message>
  <message>
   <source>Time at a site</source>
   <translation>在每个站点的作业时间</translation>
  </message>
  <message>
   <source>More for each container</source>
   <translation>每个桶增加的时间</translation>
  </message>
  <message>
   <source>Without roads</source>
   <translation>无路网时</translation>
  </message>
  <message>
   <source>× the straight line</source>
   <translation>× 直线距离</translation>
  </message>
  <message>
   <source>Distance</source>
   <translation>距离</translation>
  </message>
  <message>
   <source>km/h</source>
   <translation>km/h</translation>
  </message>
  <message>
   <source>With roads, distances follow the streets and speeds the class of road.</source>
   <translation>有路网时，距离按道路计算，速度取决于道路等级。</translation>
  </message>
  <message>
   <source>% of the waste</source>
   <translation>%（占垃圾总量）</translation>
  </message>
  <message>
   <source>Overflow allowed</source>
   <translation>允许的满溢</translation>
  </message>
  <message>
   <source>No limit</source>
   <translation>不限</translation>
  </message>
  <message>
   <source>Fixed rounds and the Foresight policy pay as little as they can within this limit. Without one, they go by the penalties on the Costs page.</source>
   <translation>固定线路和前瞻式策略会在此限度内尽量少花钱。不设限度时，则以“成本”页的惩罚为准。</translation>
  </message>
  <message>
   <source>× the usual</source>
   <translation>× 常规</translation>
  </message>
  <message>
   <source>Plan routes again every</source>
   <translation>重新规划路线的间隔</translation>
  </message>
  <message>
   <source>Keep room in trucks for the waste of the next</source>
   <translation>车辆为今后多长时间的垃圾预留空间</translation>
  </message>
  <message>
   <source>Move a stop to another crew only if it saves</source>
   <translation>至少节省多少才把停靠点改派给其他班组</translation>
  </message>
  <message>
   <source>Priority of equal hours for crews</source>
   <translation>班组工时均衡的优先程度</translation>
  </message>
  <message>
   <source>0 looks at cost alone. From 5 to 50 evens out your crews' days.</source>
   <translation>0 表示只看成本。5 到 50 可使自有班组的工时更均衡。</translation>
  </message>
  <message>
   <source>Allow for the queues at stations</source>
   <translation>考虑转运站的排队</translation>
  </message>
  <message>
   <source>Add</source>
   <translation>添加</translation>
  </message>
  <message>
   <source>Rush hours</source>
   <translation>交通高峰</translation>
  </message>
  <message>
   <source>Trucks drive at their usual speed all day.</source>
   <translation>车辆全天按平时的速度行驶。</translation>
  </message>
  <message>
   <source>Speed, compared with free roads</source>
   <translation>与道路畅通时相比的车速</translation>
  </message>
  <message>
   <source>Weekends and days off differ</source>
   <translation>周末和休息日另行设置</translation>
  </message>
  <message>
   <source>At weekends</source>
   <translation>周末</translation>
  </message>
  <message>
   <source>min</source>
   <translation>分钟</translation>
  </message>
  <message>
   <source>{currency} a kg</source>
   <translation>{currency}/kg</translation>
  </message>
  <message>
   <source>{currency} an hour</source>
   <translation>{currency}/小时</translation>
  </message>
  <message>
   <source>h</source>
   <translation>小时</translation>
  </message>
  <message>
   <source>As in the log</source>
   <translation>与记录一致</translation>
  </message>
  <message>
   <source>No date: start on a Monday</source>
   <translation>不设日期：从周一开始</translation>
  </message>
  <message>
   <source>Shift ends</source>
   <translation>班次结束</translation>
  </message>
  <message>
   <source>Break of</source>
   <translation>休息</translation>
  </message>
  <message>
   <source>Length of the break</source>
   <translation>休息时长</translation>
  </message>
  <message>
   <source>min, starting between</source>
   <translation>分钟，开始于</translation>
  </message>
  <message>
   <source>Earliest start of the break</source>
   <translation>休息最早开始</translation>
  </message>
  <message>
   <source>Latest start of the break</source>
   <translation>休息最晚开始</translation>
  </message>
  <message>
   <source>Add a break</source>
   <translation>添加休息</translation>
  </message>
  <message>
   <source>Add a shift</source>
   <translation>添加班次</translation>
  </message>
  <message>
   <source>Give all trucks these shifts</source>
   <translation>所有车辆使用这些班次</translation>
  </message>
  <message>
   <source>{currency} an hour on top, after</source>
   <translation>{currency}/小时另加，超过</translation>
  </message>
  <message>
   <source>Overtime begins after</source>
   <translation>加班起算时长</translation>
  </message>
  <message>
   <source>Overtime</source>
   <translation>加班</translation>
  </message>
  <message>
   <source>Without a shift, these trucks work at any time.</source>
   <translation>未设班次时，这些车辆可随时作业。</translation>
  </message>
  <message>
   <source>{hours:.4g} h a week for each truck, breaks included.</source>
   <translation>每辆车每周 {hours:.4g} 小时，含休息。</translation>
  </message>
  <message>
   <source>The first day begins at {time}, with its waste.</source>
   <translation>首日从 {time} 垃圾开始产生时算起。</translation>
  </message>
  <message>
   <source>Made-up position</source>
   <translation>虚构的位置</translation>
  </message>
  <message>
   <source>How much waste it has beside a usual site: 2 is twice as much.</source>
   <translation>与普通站点相比的垃圾量：2 表示两倍。</translation>
  </message>
  <message>
   <source>Time at site, min</source>
   <translation>作业时间（分钟）</translation>
  </message>
  <message>
   <source>Clear a cell to use the usual time at a site.</source>
   <translation>清空单元格即使用通常的作业时间。</translation>
  </message>
  <message>
   <source>When trucks may come, as 08:00-12:00. Clear a cell for any time.</source>
   <translation>车辆可到达的时段，如 08:00-12:00。清空单元格表示不限。</translation>
  </message>
  <message>
   <source>Note</source>
   <translation>备注</translation>
  </message>
  <message>
   <source>{stream} bin, kg</source>
   <translation>{stream}桶容量（kg）</translation>
  </message>
  <message>
   <source>The bin's capacity. 0 means no such bin. Clear a cell to use the stream's capacity.</source>
   <translation>垃圾桶容量。0 表示没有此类桶。清空单元格即使用该类别的默认容量。</translation>
  </message>
  <message>
   <source>Yes</source>
   <translation>是</translation>
  </message>
  <message>
   <source>No</source>
   <translation>否</translation>
  </message>
  <message>
   <source>“{text}” is neither yes nor no. Type one of them.</source>
   <translation>“{text}”不是“是”或“否”。请输入其中之一。</translation>
  </message>
  <message>
   <source>Whether its bins have fill sensors. Type yes or no.</source>
   <translation>该站点的垃圾桶是否装有满溢传感器。请输入“是”或“否”。</translation>
  </message>
  <message>
   <source>Sensor</source>
   <translation>传感器</translation>
  </message>
  <message>
   <source>no truck has “{skill}”. Give it to one first, in Settings › Fleets.</source>
   <translation>没有车辆具备“{skill}”。请先在“设置 › 车队”中为车辆添加。</translation>
  </message>
  <message>
   <source>What a truck must have to serve it, such as crane.</source>
   <translation>服务该站点的车辆必须具备的能力，如 crane。</translation>
  </message>
  <message>
   <source>Truck needs</source>
   <translation>车辆需具备</translation>
  </message>
  <message>
   <source>“{text}” is no kind of site. Use {known}.</source>
   <translation>“{text}”不是站点类型。请使用：{known}。</translation>
  </message>
  <message>
   <source>It decides when the waste comes: {known}.</source>
   <translation>决定垃圾产生的时间：{known}。</translation>
  </message>
  <message>
   <source>Planned rounds come on these days and no others, as Mon, Thu. Clear a cell for any.</source>
   <translation>规划的线路只在这些日子清运，如“周一, 周四”。清空单元格表示不限。</translation>
  </message>
  <message>
   <source>Current days</source>
   <translation>目前的清运日</translation>
  </message>
  <message>
   <source>Fixed days</source>
   <translation>指定清运日</translation>
  </message>
  <message>
   <source>“{text}” is not a number. Type one without a unit.</source>
   <translation>“{text}”不是数字。请输入不带单位的数字。</translation>
  </message>
  <message>
   <source>“{text}” is not a span of time. Type one like 08:00-12:00.</source>
   <translation>“{text}”不是时间段。请按 08:00-12:00 的格式输入。</translation>
  </message>
  <message>
   <source>“{text}” names no days. Type them like {example}.</source>
   <translation>“{text}”不是星期。请按“{example}”的格式输入。</translation>
  </message>
  <message>
   <source>Search sites</source>
   <translation>搜索站点</translation>
  </message>
  <message>
   <source>Selected: {count:,}. Type in a column to change them all.</source>
   <translation>已选 {count:,} 个。在某列输入即可全部修改。</translation>
  </message>
  <message>
   <source>Sites: {total:,}. Double-click a cell to edit it.</source>
   <translation>共 {total:,} 个站点。双击单元格即可编辑。</translation>
  </message>
  <message>
   <source>Sites found: {shown:,} of {total:,}</source>
   <translation>找到 {shown:,} 个，共 {total:,} 个</translation>
  </message>
  <message>
   <source>Import a log…</source>
   <translation>导入记录…</translation>
  </message>
  <message>
   <source>Still assumed. Click a line to set it.</source>
   <translation>以下仍为假设值。点击一行即可设置。</translation>
  </message>
  <message>
   <source>Nothing is assumed.</source>
   <translation>没有假设值。</translation>
  </message>
  <message>
   <source>Which column is “{role}”?</source>
   <translation>哪一列是“{role}”？</translation>
  </message>
  <message>
   <source>Choose a file…</source>
   <translation>选择文件…</translation>
  </message>
  <message>
   <source>The file</source>
   <translation>文件</translation>
  </message>
  <message>
   <source>Import</source>
   <translation>导入</translation>
  </message>
  <message>
   <source>Reading…</source>
   <translation>正在读取…</translation>
  </message>
  <message>
   <source>Row</source>
   <translation>行</translation>
  </message>
  <message>
   <source>Why it was skipped</source>
   <translation>跳过原因</translation>
  </message>
  <message>
   <source>Notes ({count:,})</source>
   <translation>提示（{count:,}）</translation>
  </message>
  <message>
   <source>Skipped rows ({count:,})</source>
   <translation>跳过的行（{count:,}）</translation>
  </message>
  <message>
   <source>Skipped. {reason}</source>
   <translation>已跳过。{reason}</translation>
  </message>
  <message>
   <source>Update sites</source>
   <translation>更新站点</translation>
  </message>
  <message>
   <source>Import sites</source>
   <translation>导入站点</translation>
  </message>
  <message>
   <source>Use a log</source>
   <translation>使用记录</translation>
  </message>
  <message>
   <source>Values</source>
   <translation>取值</translation>
  </message>
  <message>
   <source>Lists of sites</source>
   <translation>站点清单</translation>
  </message>
  <message>
   <source>All rows</source>
   <translation>所有行</translation>
  </message>
  <message>
   <source>Next</source>
   <translation>下一步</translation>
  </message>
  <message>
   <source>Say where the coordinates come from.</source>
   <translation>请说明坐标的来源。</translation>
  </message>
  <message>
   <source>Say which column is meant.</source>
   <translation>请说明应使用哪一列。</translation>
  </message>
  <message>
   <source>Values ({count:,} not understood)</source>
   <translation>取值（{count:,} 个无法理解）</translation>
  </message>
  <message>
   <source>Keep only</source>
   <translation>只保留</translation>
  </message>
  <message>
   <source>A new scenario</source>
   <translation>新场景</translation>
  </message>
  <message>
   <source>This one, updating its sites</source>
   <translation>当前场景，更新其站点</translation>
  </message>
  <message>
   <source>This one, replacing its sites</source>
   <translation>当前场景，替换其站点</translation>
  </message>
  <message>
   <source>Put new sites on the rounds</source>
   <translation>将新站点排入线路</translation>
  </message>
  <message>
   <source>From the file</source>
   <translation>按文件内容</translation>
  </message>
  <message>
   <source>Choose one, or type a code such as EPSG:25832.</source>
   <translation>请选择，或输入 EPSG:25832 这样的代码。</translation>
  </message>
  <message>
   <source>Swap the two coordinates</source>
   <translation>对调两个坐标</translation>
  </message>
  <message>
   <source>Usual for each stream</source>
   <translation>各类垃圾的常用值</translation>
  </message>
  <message>
   <source>Turns capacities in litres into kilograms.</source>
   <translation>用于把以升计的容量换算为千克。</translation>
  </message>
  <message>
   <source>Not known</source>
   <translation>未知</translation>
  </message>
  <message>
   <source>Merge the rarest streams into one</source>
   <translation>将最少见的垃圾类别合并为一类</translation>
  </message>
  <message>
   <source>The paper's waste and trucks</source>
   <translation>论文中的垃圾量和车辆</translation>
  </message>
  <message>
   <source>Waste by bin size, and crews on shifts</source>
   <translation>按垃圾桶容量估算垃圾量，班组按班次工作</translation>
  </message>
  <message>
   <source>Import into</source>
   <translation>导入到</translation>
  </message>
  <message>
   <source>Set it up with</source>
   <translation>设置方式</translation>
  </message>
  <message>
   <source>Coordinate system</source>
   <translation>坐标系</translation>
  </message>
  <message>
   <source>Unit of capacities</source>
   <translation>容量单位</translation>
  </message>
  <message>
   <source>Weight of a litre, in kg</source>
   <translation>每升重量（千克）</translation>
  </message>
  <message>
   <source>Bin size if not listed, in litres</source>
   <translation>未列出时的垃圾桶容量（升）</translation>
  </message>
  <message>
   <source>These sites are in mainland China, where maps shift coordinates. The wrong answer moves every bin by 600 m or more. Where do they come from?</source>
   <translation>这些站点位于中国大陆，当地地图的坐标有偏移。选错会使每个垃圾桶偏离 600 米以上。坐标来自哪里？</translation>
  </message>
  <message>
   <source>GPS or OpenStreetMap (WGS-84)</source>
   <translation>GPS 或 OpenStreetMap (WGS-84)</translation>
  </message>
  <message>
   <source>Amap or Tencent (GCJ-02)</source>
   <translation>高德或腾讯 (GCJ-02)</translation>
  </message>
  <message>
   <source>Baidu (BD-09)</source>
   <translation>百度 (BD-09)</translation>
  </message>
  <message>
   <source>At sea</source>
   <translation>海上</translation>
  </message>
  <message>
   <source>Day first: 31/12/2024</source>
   <translation>日在前：31/12/2024</translation>
  </message>
  <message>
   <source>Month first: 12/31/2024</source>
   <translation>月在前：12/31/2024</translation>
  </message>
  <message>
   <source>Percent: 0 to 100</source>
   <translation>百分比：0 到 100</translation>
  </message>
  <message>
   <source>A fraction: 0 to 1</source>
   <translation>小数：0 到 1</translation>
  </message>
  <message>
   <source>Kilograms</source>
   <translation>千克</translation>
  </message>
  <message>
   <source>Another scale</source>
   <translation>其他量程</translation>
  </message>
  <message>
   <source>Collection log or sensor readings</source>
   <translation>清运记录或传感器读数</translation>
  </message>
  <message>
   <source>What the log says of each bin</source>
   <translation>记录反映的各垃圾桶情况</translation>
  </message>
  <message>
   <source>Import a log</source>
   <translation>导入记录</translation>
  </message>
  <message>
   <source>Tables</source>
   <translation>表格</translation>
  </message>
  <message>
   <source>{word} means, in %</source>
   <translation>{word} 表示（%）</translation>
  </message>
  <message>
   <source>Each bin's usual amount, from the log</source>
   <translation>由记录得出的各垃圾桶通常产生量</translation>
  </message>
  <message>
   <source>The recorded days, replayed</source>
   <translation>回放记录的日期</translation>
  </message>
  <message>
   <source>How fast each bin fills is learnt only from the readings before this day.</source>
   <translation>各垃圾桶的装满速度只根据此日之前的读数得出。</translation>
  </message>
  <message>
   <source>Waste comes from</source>
   <translation>垃圾量来源</translation>
  </message>
  <message>
   <source>First simulated day</source>
   <translation>模拟起始日</translation>
  </message>
  <message>
   <source>such as Asia/Shanghai</source>
   <translation>如 Asia/Shanghai</translation>
  </message>
  <message>
   <source>The city's. Needed only for times that are given in UTC.</source>
   <translation>所在城市的时区。仅当时间为 UTC 时才需要。</translation>
  </message>
  <message>
   <source>The log holds</source>
   <translation>记录内容</translation>
  </message>
  <message>
   <source>Dates</source>
   <translation>日期</translation>
  </message>
  <message>
   <source>Levels</source>
   <translation>装填率</translation>
  </message>
  <message>
   <source>Reading when full (distance: when empty)</source>
   <translation>装满时的读数（距离：空桶时）</translation>
  </message>
  <message>
   <source>Time zone</source>
   <translation>时区</translation>
  </message>
  <message>
   <source>Readings</source>
   <translation>读数</translation>
  </message>
  <message>
   <source>Emptyings</source>
   <translation>清运次数</translation>
  </message>
  <message>
   <source>Gaps in the log</source>
   <translation>记录中断次数</translation>
  </message>
  <message>
   <source>Days with no change</source>
   <translation>读数不变的天数</translation>
  </message>
  <message>
   <source>kg a day</source>
   <translation>kg/天</translation>
  </message>
  <message>
   <source>Busiest hour</source>
   <translation>最忙时段</translation>
  </message>
  <message>
   <source>Set up the operation</source>
   <translation>设置运营方式</translation>
  </message>
  <message>
   <source>Create</source>
   <translation>创建</translation>
  </message>
  <message>
   <source>All stations</source>
   <translation>所有转运站</translation>
  </message>
  <message>
   <source>The station</source>
   <translation>转运站</translation>
  </message>
  <message>
   <source>The depot</source>
   <translation>车场</translation>
  </message>
  <message>
   <source>Click on the map to place:</source>
   <translation>在地图上点击以放置：</translation>
  </message>
  <message>
   <source>Or the station for:</source>
   <translation>或某类垃圾的转运站：</translation>
  </message>
  <message>
   <source>A street map uses the network: OpenStreetMap sees the area on show.</source>
   <translation>街道地图需要联网：OpenStreetMap 会知道所显示的区域。</translation>
  </message>
  <message>
   <source>Show a street map</source>
   <translation>显示街道地图</translation>
  </message>
  <message>
   <source>Trucks, and how many you have</source>
   <translation>车型及现有车辆数</translation>
  </message>
  <message>
   <source>Your list needs {count} shifts. Change this one, and it replaces them all.</source>
   <translation>您的清单需要 {count} 个班次。修改这个班次后，将只保留它。</translation>
  </message>
  <message>
   <source>Money</source>
   <translation>费用</translation>
  </message>
  <message>
   <source>Hourly cost of a crew</source>
   <translation>每个班组每小时的费用</translation>
  </message>
  <message>
   <source>Tonnes a week, if you know them</source>
   <translation>每周吨数（如已知）</translation>
  </message>
  <message>
   <source>Nobody works on any day. Choose at least one.</source>
   <translation>没有任何工作日。请至少选择一天。</translation>
  </message>
  <message>
   <source>What you do not set is assumed, and can be changed later.</source>
   <translation>未设置的项目使用假设值，以后可以修改。</translation>
  </message>
  <message>
   <source>Show all that can be read from a column</source>
   <translation>显示可从列中读取的全部内容</translation>
  </message>
  <message>
   <source>Columns</source>
   <translation>列</translation>
  </message>
  <message>
   <source>Sheet or layer</source>
   <translation>工作表或图层</translation>
  </message>
  <message>
   <source>Encoding</source>
   <translation>编码</translation>
  </message>
  <message>
   <source>Not used</source>
   <translation>不使用</translation>
  </message>
  <message>
   <source>Column</source>
   <translation>列</translation>
  </message>
  <message>
   <source>Value</source>
   <translation>值</translation>
  </message>
  <message>
   <source>Rows</source>
   <translation>行数</translation>
  </message>
  <message>
   <source>Read as</source>
   <translation>读作</translation>
  </message>
  <message>
   <source>Type what it means</source>
   <translation>输入其含义</translation>
  </message>
  <message>
   <source>Not understood</source>
   <translation>无法理解</translation>
  </message>
  <message>
   <source>Such as “Tue, odd weeks”, “2 × 240 l”, “Glass” or “retired”. Type - for none.</source>
   <translation>例如“周二，单周”“2 × 240 l”“玻璃”或“停用”。输入 - 表示没有。</translation>
  </message>
  <message>
   <source>Type it instead</source>
   <translation>改为输入坐标</translation>
  </message>
  <message>
   <source>Click the map where the pickup is.</source>
   <translation>请在地图上单击临时清运的位置。</translation>
  </message>
  <message>
   <source>Add a pickup here…</source>
   <translation>在此添加临时清运…</translation>
  </message>
  <message>
   <source>{truck} (broken down)</source>
   <translation>{truck}（已故障）</translation>
  </message>
  <message>
   <source>{truck} (not on the road)</source>
   <translation>{truck}（未出车）</translation>
  </message>
  <message>
   <source>The site calls for a truck now, whatever its sensors read.</source>
   <translation>无论传感器读数如何，该站点都立即呼叫车辆。</translation>
  </message>
  <message>
   <source>Report a bin full</source>
   <translation>上报垃圾桶已满</translation>
  </message>
  <message>
   <source>Report</source>
   <translation>上报</translation>
  </message>
  <message>
   <source>One collection at a place that has no bins.</source>
   <translation>在没有垃圾桶的地点清运一次。</translation>
  </message>
  <message>
   <source>Add a pickup</source>
   <translation>添加临时清运</translation>
  </message>
  <message>
   <source>Pickup {number}</source>
   <translation>临时清运 {number}</translation>
  </message>
  <message>
   <source>Give the weight of at least one stream.</source>
   <translation>请至少填写一类垃圾的重量。</translation>
  </message>
  <message>
   <source>It halts at its next stop, and the rest of its route is planned again. After the repair it unloads, and works no more that day.</source>
   <translation>车辆在下一个停靠点停下，其余路线将重新规划。修好后卸载，当天不再作业。</translation>
  </message>
  <message>
   <source>Report a breakdown</source>
   <translation>上报故障</translation>
  </message>
  <message>
   <source>The repair takes</source>
   <translation>维修时长</translation>
  </message>
  <message>
   <source>Trucks go to another station meanwhile, or wait if there is none.</source>
   <translation>其间车辆改去其他转运站；若没有，则等待。</translation>
  </message>
  <message>
   <source>Close a station</source>
   <translation>关闭转运站</translation>
  </message>
  <message>
   <source>Close the station</source>
   <translation>关闭该站</translation>
  </message>
  <message>
   <source>Closed for</source>
   <translation>关闭时长</translation>
  </message>
  <message>
   <source>The stop stays with its new truck. Visits to stations are planned again.</source>
   <translation>该停靠点将固定由新的车辆负责。前往转运站的安排会重新规划。</translation>
  </message>
  <message>
   <source>Move a stop</source>
   <translation>改派停靠点</translation>
  </message>
  <message>
   <source>Move</source>
   <translation>改派</translation>
  </message>
  <message>
   <source>Position</source>
   <translation>位置</translation>
  </message>
  <message>
   <source>Before {place}</source>
   <translation>{place} 之前</translation>
  </message>
  <message>
   <source>After its last stop</source>
   <translation>在最后一个停靠点之后</translation>
  </message>
  <message>
   <source>You will see what changes before the crews do.</source>
   <translation>下发给班组之前，您会先看到有哪些变化。</translation>
  </message>
  <message>
   <source>Trying it out…</source>
   <translation>正在试算…</translation>
  </message>
  <message>
   <source>Left out: the day is over by then</source>
   <translation>未执行：届时当天已结束</translation>
  </message>
  <message>
   <source>The routes as now planned change by {added:+,.2f} {currency}.</source>
   <translation>当前已规划路线的成本变化为 {added:+,.2f} {currency}。</translation>
  </message>
  <message>
   <source>Playing the rest of the day…</source>
   <translation>正在模拟当天余下的部分…</translation>
  </message>
  <message>
   <source>With its later effects, paid + penalties in {currency}: {change}</source>
   <translation>计入后续影响，实付 + 惩罚（{currency}）：{change}</translation>
  </message>
  <message>
   <source>There is not enough memory. Close other programs, or use fewer sites or days.</source>
   <translation>内存不足。请关闭其他程序，或减少站点数或天数。</translation>
  </message>
  <message>
   <source>Something went wrong ({cause}). Your scenario is unharmed.</source>
   <translation>出现了问题（{cause}）。您的场景未受影响。</translation>
  </message>
  <message>
   <source>All files</source>
   <translation>所有文件</translation>
  </message>
  <message>
   <source>Look in:</source>
   <translation>查找范围：</translation>
  </message>
  <message>
   <source>Files of type:</source>
   <translation>文件类型：</translation>
  </message>
  <message>
   <source>Drag to draw. Or choose a time with ← and →, and set it with ↑ and ↓.</source>
   <translation>拖动以绘制。也可用 ← 和 → 选择时刻，用 ↑ 和 ↓ 调整。</translation>
  </message>
  <message>
   <source>Please wait…</source>
   <translation>请稍候…</translation>
  </message>
  <message>
   <source>{fault} Nothing is lost.</source>
   <translation>{fault}数据没有丢失。</translation>
  </message>
  <message>
   <source>Reload the map</source>
   <translation>重新加载地图</translation>
  </message>
  <message>
   <source>May Wastehawk use the network to show a street map? OpenStreetMap then sees which area you look at, and none of your data.</source>
   <translation>允许 Wastehawk 联网显示街道地图吗？OpenStreetMap 会知道您查看的区域，但不会得到您的数据。</translation>
  </message>
  <message>
   <source>Yes, show the map</source>
   <translation>允许，显示地图</translation>
  </message>
  <message>
   <source>No, stay offline</source>
   <translation>不，保持离线</translation>
  </message>
  <message>
   <source>Trucks drive in straight lines until this district's roads are downloaded.</source>
   <translation>下载本区路网之前，车辆按直线行驶。</translation>
  </message>
  <message>
   <source>No, thanks</source>
   <translation>不用了</translation>
  </message>
  <message>
   <source>Most maps use WGS-84. Chinese ones do not, and are shifted to fit your sites.</source>
   <translation>多数地图使用 WGS-84 坐标。国内地图不是，会自动平移以对准您的站点。</translation>
  </message>
  <message>
   <source>Your own tile server</source>
   <translation>自定义瓦片服务器</translation>
  </message>
  <message>
   <source>Use these tiles</source>
   <translation>使用此瓦片</translation>
  </message>
  <message>
   <source>GCJ-02 (Amap, Tencent)</source>
   <translation>GCJ-02（高德、腾讯）</translation>
  </message>
  <message>
   <source>Coordinates</source>
   <translation>坐标系</translation>
  </message>
  <message>
   <source>Copyright line</source>
   <translation>版权说明</translation>
  </message>
  <message>
   <source>its process ended with code {code}</source>
   <translation>其进程已退出，代码 {code}</translation>
  </message>
  <message>
   <source>The map stopped working ({cause}).</source>
   <translation>地图已停止工作（{cause}）。</translation>
  </message>
  <message>
   <source>▤ break</source>
   <translation>▤ 休息</translation>
  </message>
  <message>
   <source>▒ queues</source>
   <translation>▒ 排队</translation>
  </message>
  <message>
   <source>Double-click to go to a time. Ctrl and the wheel zoom.</source>
   <translation>双击可跳到该时刻。按住 Ctrl 滚动滚轮可缩放。</translation>
  </message>
  <message>
   <source>Decisions</source>
   <translation>决策</translation>
  </message>
  <message>
   <source>▮ collects</source>
   <translation>▮ 清运</translation>
  </message>
  <message>
   <source>▯ unloads</source>
   <translation>▯ 卸载</translation>
  </message>
  <message>
   <source>▩ is held up</source>
   <translation>▩ 受阻</translation>
  </message>
  <message>
   <source>Your actions</source>
   <translation>您的干预</translation>
  </message>
  <message>
   <source>Cost by fleet</source>
   <translation>各车队成本</translation>
  </message>
  <message>
   <source>Paid + penalties</source>
   <translation>实付 + 惩罚</translation>
  </message>
  <message>
   <source>The kept run</source>
   <translation>保留的结果</translation>
  </message>
  <message>
   <source>The run before</source>
   <translation>上次模拟</translation>
  </message>
  <message>
   <source>Only the selected</source>
   <translation>仅限所选</translation>
  </message>
  <message>
   <source>List only what is about the selected truck or site</source>
   <translation>只列出与所选车辆或站点有关的决策</translation>
  </message>
  <message>
   <source>Costs include penalties</source>
   <translation>成本含惩罚</translation>
  </message>
  <message>
   <source>Prices that steer the planning. Nobody is paid them.</source>
   <translation>用于引导规划的价格，并不实际支付。</translation>
  </message>
  <message>
   <source>Whole day</source>
   <translation>全天</translation>
  </message>
  <message>
   <source>So far</source>
   <translation>目前</translation>
  </message>
  <message>
   <source>Shift {start}–{end}</source>
   <translation>班次 {start}–{end}</translation>
  </message>
  <message>
   <source>{hours:.1f} h</source>
   <translation>{hours:.1f} h</translation>
  </message>
  <message>
   <source>Seed</source>
   <translation>种子</translation>
  </message>
  <message>
   <source>Another seed plays the same city with other random amounts of waste</source>
   <translation>换一个种子，同一城市的随机垃圾量会不同</translation>
  </message>
  <message>
   <source>More settings</source>
   <translation>更多设置</translation>
  </message>
  <message>
   <source>Set {name}</source>
   <translation>设置{name}</translation>
  </message>
  <message>
   <source>No roads yet</source>
   <translation>尚无路网</translation>
  </message>
  <message>
   <source>How many sites there are, the made-up ones included</source>
   <translation>站点总数，含虚构的站点</translation>
  </message>
  <message>
   <source>These sites are your own. Add or delete them in the table or on the map.</source>
   <translation>这些是您自己的站点。请在表格或地图中增删。</translation>
  </message>
  <message>
   <source>No stop is missed.</source>
   <translation>没有漏掉的停靠点。</translation>
  </message>
  <message>
   <source>You have not intervened. Stop the clock, then right-click the map or use Intervene. Everything before that time stays as it was.</source>
   <translation>您尚未干预。请暂停时钟，然后右键单击地图或使用“干预”。该时刻之前的一切保持不变。</translation>
  </message>
  <message>
   <source>Remove the selected action</source>
   <translation>删除所选干预</translation>
  </message>
  <message>
   <source>Action</source>
   <translation>干预</translation>
  </message>
  <message>
   <source>Remove an action</source>
   <translation>删除一项干预</translation>
  </message>
  <message>
   <source>How much of the day passes in one second</source>
   <translation>每秒播放多长时间</translation>
  </message>
  <message>
   <source>Intervene</source>
   <translation>干预</translation>
  </message>
  <message>
   <source>Act at the clock's time; all before it stays as it was</source>
   <translation>在时钟所示时刻采取行动，此前的一切保持不变</translation>
  </message>
  <message>
   <source>{hours} h/s</source>
   <translation>{hours} 小时/秒</translation>
  </message>
  <message>
   <source>Fill level, %</source>
   <translation>装填率（%）</translation>
  </message>
  <message>
   <source>Collections</source>
   <translation>清运记录</translation>
  </message>
  <message>
   <source> (assumed)</source>
   <translation>（假设）</translation>
  </message>
  <message>
   <source>If no truck comes</source>
   <translation>若无车来</translation>
  </message>
  <message>
   <source>Later</source>
   <translation>之后</translation>
  </message>
  <message>
   <source>Threshold</source>
   <translation>阈值</translation>
  </message>
  <message>
   <source>Needs: {skills}</source>
   <translation>需要：{skills}</translation>
  </message>
  <message>
   <source>Best cost by iteration</source>
   <translation>各迭代的最优成本</translation>
  </message>
  <message>
   <source>Escape energy by iteration</source>
   <translation>各次迭代的逃逸能量</translation>
  </message>
  <message>
   <source>It is drawn for each move, up to a limit that falls. With much of it, a hawk tries other trucks. With little, it closes in on the best plan.</source>
   <translation>每次移动前随机抽取，其上限逐渐降低。能量高时，鹰尝试其他车辆；能量低时，鹰向最优方案靠拢。</translation>
  </message>
  <message>
   <source>No routes have been searched for.</source>
   <translation>尚未搜索过路线。</translation>
  </message>
  <message>
   <source>{time}, stops: {count:,}</source>
   <translation>{time}，停靠 {count:,} 次</translation>
  </message>
  <message>
   <source>Each hawk's plan</source>
   <translation>每只鹰的方案</translation>
  </message>
  <message>
   <source>Limit</source>
   <translation>上限</translation>
  </message>
  <message>
   <source>Escape energy</source>
   <translation>逃逸能量</translation>
  </message>
  <message>
   <source>Limit of the escape energy</source>
   <translation>逃逸能量上限</translation>
  </message>
  <message>
   <source>There was nothing to search.</source>
   <translation>没有可搜索的内容。</translation>
  </message>
  <message>
   <source>{hawks:,} hawks made {moves:,} moves.</source>
   <translation>{hawks:,} 只鹰共移动了 {moves:,} 次。</translation>
  </message>
  <message>
   <source>Method: {algorithm}.</source>
   <translation>方法：{algorithm}。</translation>
  </message>
  <message>
   <source>One plan was improved, without a flock.</source>
   <translation>只改进了单个方案，未使用鹰群。</translation>
  </message>
  <message>
   <source>The cost went from {first:,.0f} to {last:,.0f} {currency}, penalties included.</source>
   <translation>成本（含惩罚）从 {first:,.0f} 变为 {last:,.0f} {currency}。</translation>
  </message>
  <message>
   <source>From now on</source>
   <translation>从现在起</translation>
  </message>
  <message>
   <source>A slider replays the day from its start</source>
   <translation>调整滑块后，从头重新模拟这一天</translation>
  </message>
  <message>
   <source>A slider acts at the clock's time; all before it stays as it was</source>
   <translation>调整滑块只从时钟所示时刻起生效，此前的一切保持不变</translation>
  </message>
  <message>
   <source>Threshold to call a truck</source>
   <translation>呼叫车辆的阈值</translation>
  </message>
  <message>
   <source>Whole run</source>
   <translation>全程</translation>
  </message>
  <message>
   <source>How often routes are planned for the sites that are waiting</source>
   <translation>每隔多久为等待中的站点规划一次路线</translation>
  </message>
  <message>
   <source>A site asks for a truck when this bin is so full</source>
   <translation>垃圾桶装到这个比例时，站点就呼叫车辆</translation>
  </message>
  <message>
   <source>Less overflow takes more visits, and costs more</source>
   <translation>满溢越少，清运次数越多，花费也越高</translation>
  </message>
  <message>
   <source>Pay as little as possible, and let no more waste overflow.</source>
   <translation>在满溢不超过此比例的前提下尽量少花钱。</translation>
  </message>
  <message>
   <source>Best service</source>
   <translation>最佳服务</translation>
  </message>
  <message>
   <source>The best service my crews can give</source>
   <translation>现有班组能提供的最佳服务</translation>
  </message>
  <message>
   <source>Timeline</source>
   <translation>时间轴</translation>
  </message>
  <message>
   <source>Drag, or use the arrow keys, to go to any time. Shaded: the hours with most waste. Tall marks: routes are planned. Short marks: other decisions. Triangles: your actions.</source>
   <translation>拖动或用方向键跳到任一时刻。阴影：垃圾高峰时段。长刻度：规划路线。短刻度：其他决策。三角：您的干预。</translation>
  </message>
  <message>
   <source>Red along the top: slow traffic.</source>
   <translation>顶部红色：交通缓慢。</translation>
  </message>
  <message>
   <source>Hatched: no shift.</source>
   <translation>斜线：无班次。</translation>
  </message>
  <message>
   <source>Money that leaves the budget</source>
   <translation>实际支出的费用</translation>
  </message>
  <message>
   <source>Waste that the trucks take from the bins</source>
   <translation>车辆从垃圾桶收走的垃圾</translation>
  </message>
  <message>
   <source>Waste that does not fit in its bin</source>
   <translation>垃圾桶装不下的垃圾</translation>
  </message>
  <message>
   <source>Stops that a round leaves out, and calls that no truck answers</source>
   <translation>线路中未能清运的停靠点，以及没有车辆响应的呼叫</translation>
  </message>
  <message>
   <source>List them, each with its reason and a remedy</source>
   <translation>逐一列出其原因和对策</translation>
  </message>
  <message>
   <source>See why the stops are missed  →</source>
   <translation>查看漏掉的原因  →</translation>
  </message>
  <message>
   <source>Calls still waiting: {count:,}  →</source>
   <translation>仍在等待的呼叫：{count:,}  →</translation>
  </message>
  <message>
   <source>not counted yet</source>
   <translation>尚未计入</translation>
  </message>
  <message>
   <source>{figure} so far</source>
   <translation>目前 {figure}</translation>
  </message>
  <message>
   <source>Collected, t</source>
   <translation>清运量（吨）</translation>
  </message>
  <message>
   <source>The target is {target:g}%.</source>
   <translation>目标为 {target:g}%。</translation>
  </message>
  <message>
   <source>The aim is the best service.</source>
   <translation>目标是最佳服务。</translation>
  </message>
  <message>
   <source>{share:.1%} of the waste overflows.</source>
   <translation>{share:.1%} 的垃圾满溢。</translation>
  </message>
  <message>
   <source>The paper's total is {total:,.0f} {currency}. It adds {assumed:,.0f} in penalties, which nobody pays.</source>
   <translation>论文口径的总成本为 {total:,.0f} {currency}，其中 {assumed:,.0f} 是无需实际支付的惩罚。</translation>
  </message>
  <message>
   <source>Against the kept run:</source>
   <translation>与保留的结果相比：</translation>
  </message>
  <message>
   <source>Against the run before:</source>
   <translation>与上次相比：</translation>
  </message>
  <message>
   <source>Not simulated</source>
   <translation>未模拟</translation>
  </message>
  <message>
   <source>Change a setting to compare</source>
   <translation>更改任一设置即可比较</translation>
  </message>
  <message>
   <source>These figures are out of date</source>
   <translation>这些数字已过期</translation>
  </message>
  <message>
   <source>Runs of different lengths are not compared</source>
   <translation>天数不同的运行不作比较</translation>
  </message>
  <message>
   <source>Runs on different logs are not compared</source>
   <translation>记录不同的运行不作比较</translation>
  </message>
  <message>
   <source>Cities of different sizes are not compared</source>
   <translation>规模不同的城市不作比较</translation>
  </message>
  <message>
   <source>Load of each compartment, %</source>
   <translation>各车厢装填率（%）</translation>
  </message>
  <message>
   <source>This truck does not go out.</source>
   <translation>这辆车不出车。</translation>
  </message>
  <message>
   <source>Tour {start}–{end}, {km:,.1f} km</source>
   <translation>车次 {start}–{end}，{km:,.1f} km</translation>
  </message>
  <message>
   <source>Tours that start here: {count:,}</source>
   <translation>从这里出发的车次：{count:,}</translation>
  </message>
  <message>
   <source>Unloads: {count:,}, of {tonnes:,.1f} t in all</source>
   <translation>卸载 {count:,} 次，共 {tonnes:,.1f} 吨</translation>
  </message>
  <message>
   <source>A name, such as Four-day week</source>
   <translation>名称，如“每周四天”</translation>
  </message>
  <message>
   <source>Keep the current rounds</source>
   <translation>保存当前线路</translation>
  </message>
  <message>
   <source>Adopt</source>
   <translation>采用</translation>
  </message>
  <message>
   <source>Colour by day</source>
   <translation>按星期着色</translation>
  </message>
  <message>
   <source>Colour by round</source>
   <translation>按线路着色</translation>
  </message>
  <message>
   <source>All streams</source>
   <translation>全部类别</translation>
  </message>
  <message>
   <source>Export as one page…</source>
   <translation>导出为一页…</translation>
  </message>
  <message>
   <source>Comparing…</source>
   <translation>正在比较…</translation>
  </message>
  <message>
   <source>Keep these rounds under a name. Then change them, and compare the two.</source>
   <translation>先命名保存这些线路，再修改，然后比较两者。</translation>
  </message>
  <message>
   <source>Keep the rounds</source>
   <translation>保存线路</translation>
  </message>
  <message>
   <source>Adopt {name}</source>
   <translation>采用{name}</translation>
  </message>
  <message>
   <source>Exported {file}</source>
   <translation>已导出 {file}</translation>
  </message>
  <message>
   <source>All crews</source>
   <translation>全部班组</translation>
  </message>
  <message>
   <source>{hours:,.1f} h · {tonnes:,.1f} t</source>
   <translation>{hours:,.1f} h · {tonnes:,.1f} t</translation>
  </message>
  <message>
   <source>Stops: {stops:,} · {km:,.0f} km · {cost:,.0f} {currency}</source>
   <translation>停靠点：{stops:,} · {km:,.0f} km · {cost:,.0f} {currency}</translation>
  </message>
  <message>
   <source>Locked</source>
   <translation>已锁定</translation>
  </message>
  <message>
   <source>Change the rounds of {sites}</source>
   <translation>调整{sites}的线路</translation>
  </message>
  <message>
   <source>Every other site keeps its days, its crew and its order.</source>
   <translation>其他站点的清运日、班组和顺序不变。</translation>
  </message>
  <message>
   <source>Give them to another crew or day</source>
   <translation>交给其他班组或改到其他日子</translation>
  </message>
  <message>
   <source>Swap two of their days</source>
   <translation>对调其中两天</translation>
  </message>
  <message>
   <source>Replan only these sites</source>
   <translation>只重新规划这些站点</translation>
  </message>
  <message>
   <source>All their days</source>
   <translation>所有清运日</translation>
  </message>
  <message>
   <source>The same day</source>
   <translation>日子不变</translation>
  </message>
  <message>
   <source>What to do</source>
   <translation>操作</translation>
  </message>
  <message>
   <source>Visits on</source>
   <translation>原清运日</translation>
  </message>
  <message>
   <source>To day</source>
   <translation>改到</translation>
  </message>
  <message>
   <source>To crew</source>
   <translation>交给班组</translation>
  </message>
  <message>
   <source>The cheapest that has time</source>
   <translation>有时间且成本最低的班组</translation>
  </message>
  <message>
   <source>Choose the two days.</source>
   <translation>请选择两天。</translation>
  </message>
  <message>
   <source>Now</source>
   <translation>现行</translation>
  </message>
  <message>
   <source>After</source>
   <translation>调整后</translation>
  </message>
  <message>
   <source>Apply anyway</source>
   <translation>仍然应用</translation>
  </message>
  <message>
   <source>It breaks no rule.</source>
   <translation>不违反任何规则。</translation>
  </message>
  <message>
   <source>Drag round the sites. Hold Ctrl to add them to those selected.</source>
   <translation>拖动以圈选站点。按住 Ctrl 可加入已选站点。</translation>
  </message>
  <message>
   <source>Clear</source>
   <translation>清除</translation>
  </message>
  <message>
   <source>Sites selected: {count:,}</source>
   <translation>已选站点：{count:,}</translation>
  </message>
  <message>
   <source>Lock rounds</source>
   <translation>锁定线路</translation>
  </message>
  <message>
   <source>Unlock rounds</source>
   <translation>解锁线路</translation>
  </message>
  <message>
   <source>Remove the rounds</source>
   <translation>删除固定线路</translation>
  </message>
  <message>
   <source>Lock {sites}</source>
   <translation>锁定{sites}</translation>
  </message>
  <message>
   <source>Planning keeps what is locked, and works around it.</source>
   <translation>规划时保留锁定的内容，并据此安排其余部分。</translation>
  </message>
  <message>
   <source>Crew</source>
   <translation>班组</translation>
  </message>
  <message>
   <source>Choose at least one weekday.</source>
   <translation>请至少选择一天。</translation>
  </message>
  <message>
   <source>Each as it is</source>
   <translation>各自保持不变</translation>
  </message>
  <message>
   <source>Keep the present days</source>
   <translation>保持现有清运日</translation>
  </message>
  <message>
   <source>Only these days</source>
   <translation>仅限这些天</translation>
  </message>
  <message>
   <source>At least these days</source>
   <translation>至少这些天</translation>
  </message>
  <message>
   <source>Keep the present crew</source>
   <translation>保持现有班组</translation>
  </message>
  <message>
   <source>The visit goes to the cheapest place in its new round, in every cycle.</source>
   <translation>此次清运将插入新线路中成本最低的位置，每个周期都如此。</translation>
  </message>
  <message>
   <source>Its visit on</source>
   <translation>原清运日</translation>
  </message>
  <message>
   <source>Moves to</source>
   <translation>改到</translation>
  </message>
  <message>
   <source>{day}, every week</source>
   <translation>每{day}</translation>
  </message>
  <message>
   <source>A new round</source>
   <translation>新线路</translation>
  </message>
  <message>
   <source>Cost: {change} {currency} a week</source>
   <translation>成本：每周 {change} {currency}</translation>
  </message>
  <message>
   <source>Risk of overflow here: {was:.1%} → {now:.1%}</source>
   <translation>该站点的满溢风险：{was:.1%} → {now:.1%}</translation>
  </message>
  <message>
   <source>That round then takes {load}.</source>
   <translation>该线路届时为 {load}。</translation>
  </message>
  <message>
   <source>Chooses each bin's days and every crew's rounds, from what is known before the first simulated day. It keeps to the working week, and to the days that you have fixed.</source>
   <translation>根据首个模拟日之前已知的信息，确定每个垃圾桶的清运日和每个班组的线路。遵守工作周和您指定的清运日。</translation>
  </message>
  <message>
   <source>Plan rounds</source>
   <translation>规划线路</translation>
  </message>
  <message>
   <source>Plan</source>
   <translation>规划</translation>
  </message>
  <message>
   <source>{count} weeks</source>
   <translation>{count} 周</translation>
  </message>
  <message>
   <source>As the bins need</source>
   <translation>视垃圾桶而定</translation>
  </message>
  <message>
   <source>1 week</source>
   <translation>1 周</translation>
  </message>
  <message>
   <source>Automatic</source>
   <translation>自动</translation>
  </message>
  <message>
   <source>The chance that a crew finds a bin overflowing. Automatic keeps it as low as it can be without more visits than today. If today's visits are not known, it is 5%.</source>
   <translation>班组到达时垃圾桶已满溢的概率。“自动”会在清运次数不超过现状的前提下使其尽量低；若不知道现在的清运次数，则取 5%。</translation>
  </message>
  <message>
   <source>s</source>
   <translation>秒</translation>
  </message>
  <message>
   <source>Change as few sites' days as possible</source>
   <translation>尽量少改动站点的清运日</translation>
  </message>
  <message>
   <source>The rounds repeat after</source>
   <translation>线路周期</translation>
  </message>
  <message>
   <source>Plan for</source>
   <translation>规划目标</translation>
  </message>
  <message>
   <source>Highest risk of overflow</source>
   <translation>最高满溢风险</translation>
  </message>
  <message>
   <source>Time to search</source>
   <translation>搜索时间</translation>
  </message>
  <message>
   <source>Preparing the route planner…</source>
   <translation>正在准备路线规划器…</translation>
  </message>
  <message>
   <source>Planning…</source>
   <translation>正在规划…</translation>
  </message>
  <message>
   <source>Use these rounds</source>
   <translation>采用这些线路</translation>
  </message>
  <message>
   <source>The rounds repeat every {days} days. Highest risk of overflow: {risk:.1%}</source>
   <translation>线路每 {days} 天循环一次。最高满溢风险：{risk:.1%}</translation>
  </message>
  <message>
   <source>The rounds repeat every {days} days.</source>
   <translation>线路每 {days} 天重复一次。</translation>
  </message>
  <message>
   <source>Sites left out: {count:,}.</source>
   <translation>未排入的站点：{count:,}。</translation>
  </message>
  <message>
   <source>Planned</source>
   <translation>规划后</translation>
  </message>
  <message>
   <source>The lowest cost, with little overflow</source>
   <translation>少量满溢下的最低成本</translation>
  </message>
  <message>
   <source>A risk of overflow at each visit</source>
   <translation>每次清运时的满溢风险</translation>
  </message>
  <message>
   <source>Planned: {week}</source>
   <translation>规划后：{week}</translation>
  </message>
  <message>
   <source>Now: {week}</source>
   <translation>现行：{week}</translation>
  </message>
  <message>
   <source>They collect {t:,.1f} t.</source>
   <translation>清运 {t:,.1f} 吨。</translation>
  </message>
  <message>
   <source>Select sites</source>
   <translation>选择站点</translation>
  </message>
  <message>
   <source>Replan these sites…</source>
   <translation>重新规划这些站点…</translation>
  </message>
  <message>
   <source>Draw round them on the map (Shift and drag)</source>
   <translation>在地图上圈选（按住 Shift 拖动）</translation>
  </message>
  <message>
   <source>Those of the selected rounds</source>
   <translation>所选线路上的站点</translation>
  </message>
  <message>
   <source>Working out the hours…</source>
   <translation>正在计算工时…</translation>
  </message>
  <message>
   <source>Colour by {column}</source>
   <translation>按{column}着色</translation>
  </message>
  <message>
   <source>{week} Tonnes are assumed.</source>
   <translation>{week}吨数为假设值。</translation>
  </message>
  <message>
   <source>Putting the register's rounds in order… {done:.0%}</source>
   <translation>正在排列台账中的线路… {done:.0%}</translation>
  </message>
  <message>
   <source>A week costs {cost:,.0f} {currency} and takes {hours:,.0f} h and {km:,.0f} km. Trucks used: {trucks}. On average, a site has a {risk:.1%} chance of overflowing.</source>
   <translation>每周花费 {cost:,.0f} {currency}，用时 {hours:,.0f} 小时，行驶 {km:,.0f} 公里。使用车辆：{trucks} 辆。站点平均满溢概率为 {risk:.1%}。</translation>
  </message>
  <message>
   <source>{faulty:,} of the {count:,} rounds cannot be finished as planned.</source>
   <translation>{count:,} 条线路中有 {faulty:,} 条无法按计划完成。</translation>
  </message>
  <message>
   <source>Chart</source>
   <translation>图表</translation>
  </message>
  <message>
   <source>Apply {setting}</source>
   <translation>应用 {setting}</translation>
  </message>
  <message>
   <source>Tries fewer settings on fewer days. It is faster, and less sure.</source>
   <translation>用较少的天数尝试较少的设置。更快，但把握较小。</translation>
  </message>
  <message>
   <source>How often each setting is tried, on new random waste. More is surer.</source>
   <translation>每种设置用不同的随机垃圾量试验多少次。次数越多越可靠。</translation>
  </message>
  <message>
   <source>How many days each run is measured over.</source>
   <translation>每次运行统计多少天。</translation>
  </message>
  <message>
   <source>This computer</source>
   <translation>本机</translation>
  </message>
  <message>
   <source>To use a cluster, give the address of its Dask scheduler, as tcp://HOST:8786.</source>
   <translation>如需使用集群，请填写其 Dask 调度器地址，如 tcp://HOST:8786。</translation>
  </message>
  <message>
   <source>What it costs to buy and fit one sensor, in the scenario's currency.</source>
   <translation>购置并安装一个传感器的费用，以场景的货币计。</translation>
  </message>
  <message>
   <source>What one sensor costs a year to run, in the scenario's currency.</source>
   <translation>一个传感器每年的运行费用，以场景的货币计。</translation>
  </message>
  <message>
   <source>Repeats</source>
   <translation>重复次数</translation>
  </message>
  <message>
   <source>Sensor price</source>
   <translation>传感器价格</translation>
  </message>
  <message>
   <source>Yearly upkeep</source>
   <translation>每年维护费</translation>
  </message>
  <message>
   <source>Run on</source>
   <translation>运行位置</translation>
  </message>
  <message>
   <source>Study</source>
   <translation>实验</translation>
  </message>
  <message>
   <source>Assumed</source>
   <translation>假定</translation>
  </message>
  <message>
   <source>Click a row or a mark to use that setting. ± is the margin of error (95%) over {samples}. Scenario: {scenario}.</source>
   <translation>点击某一行或某个标记即可采用该设置。± 是基于{samples}的误差范围（95%）。场景：{scenario}。</translation>
  </message>
  <message>
   <source>Save report…</source>
   <translation>保存报告…</translation>
  </message>
  <message>
   <source>A study simulates this scenario many times, with other settings and random waste, and tells which differences are real. That may take minutes. It goes on in the background, even with this window closed.</source>
   <translation>实验会用不同的设置和随机垃圾量反复模拟本场景，并判断哪些差异真实存在。这可能需要几分钟。即使关闭此窗口，实验也会在后台继续。</translation>
  </message>
  <message>
   <source>Open result…</source>
   <translation>打开结果…</translation>
  </message>
  <message>
   <source>Cancelled. Run it again to go on from here.</source>
   <translation>已取消。再次运行即可从此处继续。</translation>
  </message>
  <message>
   <source>Run</source>
   <translation>运行</translation>
  </message>
  <message>
   <source>Starting…</source>
   <translation>正在启动…</translation>
  </message>
  <message>
   <source>Preparing the route planner for this computer. This happens once.</source>
   <translation>正在为这台电脑准备路线规划器。只需一次。</translation>
  </message>
  <message>
   <source>Planning the rounds…</source>
   <translation>正在规划固定线路…</translation>
  </message>
  <message>
   <source>{study}: {done:,} of {total:,} runs</source>
   <translation>{study}：已完成 {done:,} 次，共 {total:,} 次</translation>
  </message>
  <message>
   <source>Not applied: this scenario does not replay its log.</source>
   <translation>未应用：此场景未回放其记录。</translation>
  </message>
  <message>
   <source>Applied: {setting}</source>
   <translation>已应用：{setting}</translation>
  </message>
  <message>
   <source>Open result</source>
   <translation>打开结果</translation>
  </message>
  <message>
   <source>Study results</source>
   <translation>实验结果</translation>
  </message>
  <message>
   <source>Save report</source>
   <translation>保存报告</translation>
  </message>
  <message>
   <source>Saved in the folder {folder}.</source>
   <translation>已保存到文件夹 {folder}。</translation>
  </message>
  <message>
   <source>Studies</source>
   <translation>实验</translation>
  </message>
  <message>
   <source>Crews</source>
   <translation>班组</translation>
  </message>
  <message>
   <source>Hours</source>
   <translation>时间表</translation>
  </message>
  <message>
   <source>Journal</source>
   <translation>作业日志</translation>
  </message>
  <message>
   <source>Add levels or marks…</source>
   <translation>添加装填率或标记…</translation>
  </message>
  <message>
   <source>Files of levels, weights or crews' marks. You can drop them on the window too.</source>
   <translation>装填率、称重或班组标记的文件。也可以直接拖到窗口中。</translation>
  </message>
  <message>
   <source>Issue the plan</source>
   <translation>下发计划</translation>
  </message>
  <message>
   <source>Make it the crews' plan</source>
   <translation>将其定为班组的计划</translation>
  </message>
  <message>
   <source>Issue</source>
   <translation>下发</translation>
  </message>
  <message>
   <source>Issue and print…</source>
   <translation>下发并打印…</translation>
  </message>
  <message>
   <source>Save the drivers' sheets as a PDF file</source>
   <translation>将司机路单保存为 PDF 文件</translation>
  </message>
  <message>
   <source>The evening…</source>
   <translation>收工总结…</translation>
  </message>
  <message>
   <source>Plan against actual, and what is carried over</source>
   <translation>计划与实际的对比，以及顺延的站点</translation>
  </message>
  <message>
   <source>Another journal…</source>
   <translation>更换作业日志…</translation>
  </message>
  <message>
   <source>Another…</source>
   <translation>更换…</translation>
  </message>
  <message>
   <source>Go live…</source>
   <translation>开启实时服务…</translation>
  </message>
  <message>
   <source>Let sensors and crews' phones report by themselves</source>
   <translation>让传感器和班组手机自动上报</translation>
  </message>
  <message>
   <source>Stop the live service</source>
   <translation>停止实时服务</translation>
  </message>
  <message>
   <source>Turn off</source>
   <translation>停止</translation>
  </message>
  <message>
   <source>Issue changes without asking</source>
   <translation>不经确认直接下发变更</translation>
  </message>
  <message>
   <source>Issue by itself</source>
   <translation>自动下发</translation>
  </message>
  <message>
   <source>Crews' links…</source>
   <translation>班组链接…</translation>
  </message>
  <message>
   <source>Sensors…</source>
   <translation>传感器…</translation>
  </message>
  <message>
   <source>Messages, and devices that wait for a bin</source>
   <translation>消息，以及尚未对应垃圾桶的设备</translation>
  </message>
  <message>
   <source>Watch a demonstration</source>
   <translation>观看演示</translation>
  </message>
  <message>
   <source>Made-up sensors and crews work through a day</source>
   <translation>用虚构的传感器和班组演示一天的作业</translation>
  </message>
  <message>
   <source>&amp;Today</source>
   <translation>今日(&amp;T)</translation>
  </message>
  <message>
   <source>A truck is absent</source>
   <translation>车辆缺勤</translation>
  </message>
  <message>
   <source>Mark stops</source>
   <translation>标记停靠点</translation>
  </message>
  <message>
   <source>Take back</source>
   <translation>撤回</translation>
  </message>
  <message>
   <source>Plan against actual: {day}</source>
   <translation>计划与实际：{day}</translation>
  </message>
  <message>
   <source>Use the measured times</source>
   <translation>采用实测时间</translation>
  </message>
  <message>
   <source>Play the day on the map</source>
   <translation>在地图上回放这一天</translation>
  </message>
  <message>
   <source>The day's first plan, against the marks and weights up to {time}.</source>
   <translation>当天的第一版计划，与截至 {time} 的标记和称重对比。</translation>
  </message>
  <message>
   <source>Carried over to the next day: {count:,}</source>
   <translation>顺延到次日：{count:,}</translation>
  </message>
  <message>
   <source>Plans now use them. Save the scenario to keep them.</source>
   <translation>规划已采用这些时间。保存场景即可保留。</translation>
  </message>
  <message>
   <source>In the plan</source>
   <translation>计划</translation>
  </message>
  <message>
   <source>Extra</source>
   <translation>计划外</translation>
  </message>
  <message>
   <source>To do</source>
   <translation>待办</translation>
  </message>
  <message>
   <source>Planned kg</source>
   <translation>计划 kg</translation>
  </message>
  <message>
   <source>Weighed kg</source>
   <translation>称重 kg</translation>
  </message>
  <message>
   <source>Last site, planned</source>
   <translation>末站计划时间</translation>
  </message>
  <message>
   <source>Last site, actual</source>
   <translation>末站实际时间</translation>
  </message>
  <message>
   <source>Unloading at {station}</source>
   <translation>在{station}卸载</translation>
  </message>
  <message>
   <source>A stop at a site</source>
   <translation>在一个站点停靠</translation>
  </message>
  <message>
   <source>{what} takes {measured:.1f} min, by {count:,} marks. Plans assume {assumed:.1f} min.</source>
   <translation>根据 {count:,} 条标记，{what}需要 {measured:.1f} 分钟。规划时假定为 {assumed:.1f} 分钟。</translation>
  </message>
  <message>
   <source>It does no more work on {day}, and its stops are shared out.</source>
   <translation>该车在{day}不再作业，其停靠点将分给其他车辆。</translation>
  </message>
  <message>
   <source>Share its work out</source>
   <translation>分派它的任务</translation>
  </message>
  <message>
   <source>Mark as blocked</source>
   <translation>标记为无法清运</translation>
  </message>
  <message>
   <source>Mark as done</source>
   <translation>标记为已完成</translation>
  </message>
  <message>
   <source>Mark</source>
   <translation>标记</translation>
  </message>
  <message>
   <source>A parked car, a locked gate…</source>
   <translation>有车挡路、大门上锁…</translation>
  </message>
  <message>
   <source>As planned</source>
   <translation>按计划</translation>
  </message>
  <message>
   <source>The journal is the file that keeps all readings, marks and issued plans. Open one, or give a new name to begin one. Keep it on this computer's own disk.</source>
   <translation>作业日志是保存所有读数、标记和已下发计划的文件。可以打开已有的，也可以输入新名称来新建。请将它放在本机磁盘上。</translation>
  </message>
  <message>
   <source>Use this journal</source>
   <translation>使用此作业日志</translation>
  </message>
  <message>
   <source>File</source>
   <translation>文件</translation>
  </message>
  <message>
   <source>The journal's own, or else the city's</source>
   <translation>作业日志自带的时区，否则用城市的时区</translation>
  </message>
  <message>
   <source>Choose…</source>
   <translation>选择…</translation>
  </message>
  <message>
   <source>Give the file's whole path, or choose it.</source>
   <translation>请输入文件的完整路径，或选择文件。</translation>
  </message>
  <message>
   <source>Journals</source>
   <translation>作业日志</translation>
  </message>
  <message>
   <source>Add levels or marks</source>
   <translation>添加装填率或标记</translation>
  </message>
  <message>
   <source>Added to the journal: {count:,}.</source>
   <translation>已加入作业日志：{count:,} 条。</translation>
  </message>
  <message>
   <source>Known already: {count:,}.</source>
   <translation>已有：{count:,} 条。</translation>
  </message>
  <message>
   <source>Rows skipped: {count:,}.</source>
   <translation>跳过：{count:,} 行。</translation>
  </message>
  <message>
   <source>The newest row is of {time}.</source>
   <translation>最新一行的时间是 {time}。</translation>
  </message>
  <message>
   <source>Plan for that time</source>
   <translation>按该时间规划</translation>
  </message>
  <message>
   <source>Notes to read: {count:,}.</source>
   <translation>待查看的说明：{count:,} 条。</translation>
  </message>
  <message>
   <source>What was added</source>
   <translation>添加结果</translation>
  </message>
  <message>
   <source>How is the file to be read?</source>
   <translation>应如何读取此文件？</translation>
  </message>
  <message>
   <source>Read it as</source>
   <translation>读取为</translation>
  </message>
  <message>
   <source>Right now</source>
   <translation>当前时间</translation>
  </message>
  <message>
   <source>Back to the plan's time</source>
   <translation>回到计划的时间</translation>
  </message>
  <message>
   <source>On the clocks of {zone}</source>
   <translation>按 {zone} 时间</translation>
  </message>
  <message>
   <source>Demonstration</source>
   <translation>演示</translation>
  </message>
  <message>
   <source>Sensors and phones</source>
   <translation>传感器和手机</translation>
  </message>
  <message>
   <source>Simulate</source>
   <translation>返回模拟</translation>
  </message>
  <message>
   <source>Leave the real day, and go back to simulating</source>
   <translation>离开实际作业，返回模拟</translation>
  </message>
  <message>
   <source>Journal: {file}</source>
   <translation>作业日志：{file}</translation>
  </message>
  <message>
   <source>{speed:g} times as fast</source>
   <translation>{speed:g} 倍速</translation>
  </message>
  <message>
   <source>Paused</source>
   <translation>已暂停</translation>
  </message>
  <message>
   <source>A link opens one crew's shift on a phone, and is on its sheet too. Whoever has it can mark that shift's stops.</source>
   <translation>链接可在手机上打开一个班组的班次，路单上也印有该链接。持有链接的人都能标记该班次的停靠点。</translation>
  </message>
  <message>
   <source>Crews' links</source>
   <translation>班组链接</translation>
  </message>
  <message>
   <source>Link</source>
   <translation>链接</translation>
  </message>
  <message>
   <source>Copy</source>
   <translation>复制</translation>
  </message>
  <message>
   <source>Open</source>
   <translation>打开</translation>
  </message>
  <message>
   <source>Revoke…</source>
   <translation>作废…</translation>
  </message>
  <message>
   <source>No route issued yet</source>
   <translation>尚未下发路线</translation>
  </message>
  <message>
   <source>No crew has work on this day.</source>
   <translation>这一天没有班组有任务。</translation>
  </message>
  <message>
   <source>These links open only on this computer. For phones, start the live service with a public address.</source>
   <translation>这些链接只能在本机打开。要在手机上使用，请在开启实时服务时填写公开地址。</translation>
  </message>
  <message>
   <source>The link of {crew} stops working at once, also on its printed sheet. The crew then needs the new one.</source>
   <translation>{crew}的链接将立即失效，已打印的路单上的链接也一样。之后该班组需要使用新链接。</translation>
  </message>
  <message>
   <source>Revoke it</source>
   <translation>作废</translation>
  </message>
  <message>
   <source>off duty</source>
   <translation>已停工</translation>
  </message>
  <message>
   <source>no word</source>
   <translation>无回报</translation>
  </message>
  <message>
   <source>late</source>
   <translation>延误</translation>
  </message>
  <message>
   <source>Carried over</source>
   <translation>已顺延</translation>
  </message>
  <message>
   <source>Silent sensors</source>
   <translation>无读数的传感器</translation>
  </message>
  <message>
   <source>Stuck sensors</source>
   <translation>读数不变的传感器</translation>
  </message>
  <message>
   <source>Home at</source>
   <translation>预计回场</translation>
  </message>
  <message>
   <source>No crew has a route.</source>
   <translation>没有班组有路线。</translation>
  </message>
  <message>
   <source>shift ends {time}</source>
   <translation>班次 {time} 结束</translation>
  </message>
  <message>
   <source>Full</source>
   <translation>装填率</translation>
  </message>
  <message>
   <source>Known from</source>
   <translation>依据</translation>
  </message>
  <message>
   <source>No site matches.</source>
   <translation>没有符合条件的站点。</translation>
  </message>
  <message>
   <source>The sensor, at {time}</source>
   <translation>传感器，{time}</translation>
  </message>
  <message>
   <source>An estimate</source>
   <translation>估算</translation>
  </message>
  <message>
   <source>Marks, absences and interventions of this day will be listed here.</source>
   <translation>这一天的标记、缺勤和干预将列在这里。</translation>
  </message>
  <message>
   <source>What happened</source>
   <translation>事件</translation>
  </message>
  <message>
   <source>It shows what is still to do. Making the drivers' papers also issues the plan.</source>
   <translation>导出的是尚待完成的任务。生成司机的单据时会同时下发计划。</translation>
  </message>
  <message>
   <source>Export</source>
   <translation>导出</translation>
  </message>
  <message>
   <source>Export…</source>
   <translation>导出…</translation>
  </message>
  <message>
   <source>All trucks</source>
   <translation>所有车辆</translation>
  </message>
  <message>
   <source>What</source>
   <translation>内容</translation>
  </message>
  <message>
   <source>Format</source>
   <translation>格式</translation>
  </message>
  <message>
   <source>Needs a decision</source>
   <translation>需要决定</translation>
  </message>
  <message>
   <source>What would change</source>
   <translation>将有哪些变化</translation>
  </message>
  <message>
   <source>Routes are next planned at {time}.</source>
   <translation>下次规划路线的时间为 {time}。</translation>
  </message>
  <message>
   <source>All levels are estimated. Add this morning's, if you have them.</source>
   <translation>所有装填率均为估算。如有今早的读数，请添加。</translation>
  </message>
  <message>
   <source>Nothing needs a decision.</source>
   <translation>没有需要决定的事项。</translation>
  </message>
  <message>
   <source>Good to know</source>
   <translation>提示</translation>
  </message>
  <message>
   <source>Stops that have been made today</source>
   <translation>今天已完成的停靠点</translation>
  </message>
  <message>
   <source>Stops that are still on a route</source>
   <translation>仍在路线上的停靠点</translation>
  </message>
  <message>
   <source>Stops on no route whose bins may overflow</source>
   <translation>未排入路线且垃圾桶可能满溢的停靠点</translation>
  </message>
  <message>
   <source>On no route</source>
   <translation>未排入路线</translation>
  </message>
  <message>
   <source>Stops that are due, and that no crew has</source>
   <translation>应当清运但未分给班组的停靠点</translation>
  </message>
  <message>
   <source>See what would change</source>
   <translation>查看将有哪些变化</translation>
  </message>
  <message>
   <source>{count:,} not marked</source>
   <translation>{count:,} 个未标记</translation>
  </message>
  <message>
   <source>This is out of date.</source>
   <translation>此内容已过时。</translation>
  </message>
  <message>
   <source>The crews have this plan.</source>
   <translation>此计划已下发给班组。</translation>
  </message>
  <message>
   <source>Crews with changes to issue: {count:,}</source>
   <translation>有变更待下发的班组：{count:,}</translation>
  </message>
  <message>
   <source>This plan is not issued yet.</source>
   <translation>此计划尚未下发。</translation>
  </message>
  <message>
   <source>No crew's stops change.</source>
   <translation>各班组的站点没有变化。</translation>
  </message>
  <message>
   <source>The live service is not running.</source>
   <translation>实时服务未运行。</translation>
  </message>
  <message>
   <source>Assign to a bin…</source>
   <translation>对应到垃圾桶…</translation>
  </message>
  <message>
   <source>Device</source>
   <translation>设备</translation>
  </message>
  <message>
   <source>Last heard</source>
   <translation>最近上报</translation>
  </message>
  <message>
   <source>Reading</source>
   <translation>读数</translation>
  </message>
  <message>
   <source>Waiting for a bin ({count:,})</source>
   <translation>待对应垃圾桶（{count:,}）</translation>
  </message>
  <message>
   <source>Could not be read ({count:,})</source>
   <translation>无法读取（{count:,}）</translation>
  </message>
  <message>
   <source>Topic</source>
   <translation>主题</translation>
  </message>
  <message>
   <source>{mm:,.0f} mm to the waste</source>
   <translation>距垃圾 {mm:,.0f} mm</translation>
  </message>
  <message>
   <source>Its earlier readings count too. Save the scenario to keep this.</source>
   <translation>它之前的读数也会计入。保存场景即可保留此设置。</translation>
  </message>
  <message>
   <source>Assign {device}</source>
   <translation>对应 {device}</translation>
  </message>
  <message>
   <source>Assign</source>
   <translation>对应</translation>
  </message>
  <message>
   <source>All of the site's bins together</source>
   <translation>该站点的全部垃圾桶</translation>
  </message>
  <message>
   <source>Bin</source>
   <translation>垃圾桶</translation>
  </message>
  <message>
   <source>Distance when empty</source>
   <translation>空桶时的距离</translation>
  </message>
  <message>
   <source>Distance when full</source>
   <translation>满桶时的距离</translation>
  </message>
  <message>
   <source>Choose a site, or type its id.</source>
   <translation>请选择站点，或输入其编号。</translation>
  </message>
  <message>
   <source>Give the distance that it measures in an empty bin.</source>
   <translation>请填写它在空桶中测得的距离。</translation>
  </message>
  <message>
   <source>Assign a sensor</source>
   <translation>对应传感器</translation>
  </message>
  <message>
   <source>This stops the live service. Crews' phones keep their marks until it runs again, and get no changes meanwhile.</source>
   <translation>这将停止实时服务。班组手机会保留标记，直到服务再次运行；期间收不到变更。</translation>
  </message>
  <message>
   <source>Stop it</source>
   <translation>停止</translation>
  </message>
  <message>
   <source>This needs a few more Python packages. Download and install them now?</source>
   <translation>此功能还需要几个 Python 软件包。现在下载并安装吗？</translation>
  </message>
  <message>
   <source>Install</source>
   <translation>安装</translation>
  </message>
  <message>
   <source>Installing…</source>
   <translation>正在安装…</translation>
  </message>
  <message>
   <source>Sensors report through a broker, and crews mark their stops on their phones.</source>
   <translation>传感器通过消息服务器上报，班组在手机上标记停靠点。</translation>
  </message>
  <message>
   <source>Go live</source>
   <translation>开启实时服务</translation>
  </message>
  <message>
   <source>mqtts://user@host:8883, or empty for no sensors</source>
   <translation>mqtts://user@host:8883，没有传感器则留空</translation>
  </message>
  <message>
   <source>Empty to use the one that is kept</source>
   <translation>留空则使用已保存的密码</translation>
  </message>
  <message>
   <source>Keep it in this computer's keyring</source>
   <translation>保存到本机的密钥环</translation>
  </message>
  <message>
   <source>Only this computer, or a proxy on it</source>
   <translation>仅本机或本机上的代理</translation>
  </message>
  <message>
   <source>Any device on its network, without encryption</source>
   <translation>同一网络中的任何设备（不加密）</translation>
  </message>
  <message>
   <source>Any that is free</source>
   <translation>任一空闲端口</translation>
  </message>
  <message>
   <source>https://…, from your IT department</source>
   <translation>https://…，由信息部门提供</translation>
  </message>
  <message>
   <source>MQTT broker</source>
   <translation>MQTT 服务器</translation>
  </message>
  <message>
   <source>Password</source>
   <translation>密码</translation>
  </message>
  <message>
   <source>Crews' phones</source>
   <translation>班组手机</translation>
  </message>
  <message>
   <source>Answer to</source>
   <translation>允许访问</translation>
  </message>
  <message>
   <source>Port</source>
   <translation>端口</translation>
  </message>
  <message>
   <source>Public address</source>
   <translation>公开地址</translation>
  </message>
  <message>
   <source>Not marked</source>
   <translation>未标记</translation>
  </message>
  <message>
   <source>State</source>
   <translation>状态</translation>
  </message>
  <message>
   <source>No stop matches.</source>
   <translation>没有符合条件的停靠点。</translation>
  </message>
  <message>
   <source>Show</source>
   <translation>显示</translation>
  </message>
  <message>
   <source>Blocked…</source>
   <translation>无法清运…</translation>
  </message>
  <message>
   <source>Unload at {station}</source>
   <translation>在{station}卸载</translation>
  </message>
  <message>
   <source>{file} is no longer there. Find it, or begin it afresh.</source>
   <translation>{file} 已不存在。请找到它，或重新建立。</translation>
  </message>
  <message>
   <source>A new journal, {file}, keeps all that happens, on the clocks of {zone}.</source>
   <translation>新的作业日志 {file} 将按 {zone} 时间记录发生的一切。</translation>
  </message>
  <message>
   <source>That is the journal, which is open already.</source>
   <translation>这是作业日志，已经打开了。</translation>
  </message>
  <message>
   <source>Stop the demonstration first. It keeps no files.</source>
   <translation>请先停止演示。演示不会保留文件。</translation>
  </message>
  <message>
   <source>Print the sheets…</source>
   <translation>打印路单…</translation>
  </message>
  <message>
   <source>Try again</source>
   <translation>重试</translation>
  </message>
  <message>
   <source>The day could not be planned. {cause}</source>
   <translation>无法规划这一天。{cause}</translation>
  </message>
  <message>
   <source>✓ Done</source>
   <translation>✓ 完成</translation>
  </message>
  <message>
   <source>✕ Blocked</source>
   <translation>✕ 无法清运</translation>
  </message>
  <message>
   <source>Extra pickup at {place}</source>
   <translation>{place}的临时清运</translation>
  </message>
  <message>
   <source>{truck} has broken down</source>
   <translation>{truck}发生故障</translation>
  </message>
  <message>
   <source>{place} is closed for {minutes:g} min</source>
   <translation>{place}关闭 {minutes:g} 分钟</translation>
  </message>
  <message>
   <source>{place} is to go to {truck}</source>
   <translation>要求将{place}改派给{truck}</translation>
  </message>
  <message>
   <source>{day} {year:d}</source>
   <translation>{year:d}年{day}</translation>
  </message>
  <message>
   <source>new</source>
   <translation>新增</translation>
  </message>
  <message>
   <source>at risk</source>
   <translation>有满溢风险</translation>
  </message>
  <message>
   <source>{state}: {reason}</source>
   <translation>{state}：{reason}</translation>
  </message>
  <message>
   <source>reordered</source>
   <translation>顺序有变</translation>
  </message>
  <message>
   <source>Gets: {sites}</source>
   <translation>增加：{sites}</translation>
  </message>
  <message>
   <source>Loses: {sites}</source>
   <translation>减少：{sites}</translation>
  </message>
  <message>
   <source>Unloaded at {station}</source>
   <translation>已在{station}卸载</translation>
  </message>
  <message>
   <source>{place} is done</source>
   <translation>{place}已完成</translation>
  </message>
  <message>
   <source>{place} is blocked</source>
   <translation>{place}无法清运</translation>
  </message>
  <message>
   <source>{place} weighed {kg:,.0f} kg</source>
   <translation>{place}称重 {kg:,.0f} kg</translation>
  </message>
  <message>
   <source>{truck} is absent</source>
   <translation>{truck}缺勤</translation>
  </message>
  <message>
   <source>A setting was changed</source>
   <translation>更改了一项设置</translation>
  </message>
  <message>
   <source>{names} and {count:,} more</source>
   <translation>{names}，另有 {count:,} 个</translation>
  </message>
  <message>
   <source>{truck} {factor:g} kg/km</source>
   <translation>{truck} {factor:g} kg/km</translation>
  </message>
  <message>
   <source>Using the trucks</source>
   <translation>用车费</translation>
  </message>
  <message>
   <source>Owning the trucks</source>
   <translation>养车费</translation>
  </message>
  <message>
   <source>Own driving</source>
   <translation>自有车里程费</translation>
  </message>
  <message>
   <source>Outsourced driving</source>
   <translation>外包车里程费</translation>
  </message>
  <message>
   <source>Wages</source>
   <translation>工资</translation>
  </message>
  <message>
   <source>For kg collected</source>
   <translation>按清运量计</translation>
  </message>
  <message>
   <source>For sites waiting</source>
   <translation>按站点等待计</translation>
  </message>
  <message>
   <source>For overflow</source>
   <translation>按满溢量计</translation>
  </message>
  <message>
   <source>For CO₂</source>
   <translation>按 CO₂ 计</translation>
  </message>
  <message>
   <source>Charged for using a truck: each tour or once a day, as its type says</source>
   <translation>用车的费用：按车型规定，每车次或每天计一次</translation>
  </message>
  <message>
   <source>Paid for each truck and day, whether it is used or not</source>
   <translation>每辆车每天支付，无论是否使用</translation>
  </message>
  <message>
   <source>Wages and overtime, from departure to return</source>
   <translation>从出发到返回的工资和加班费</translation>
  </message>
  <message>
   <source>Paid at the stations for each kilogram unloaded</source>
   <translation>在转运站按卸载的每千克支付</translation>
  </message>
  <message>
   <source>Kilometres of own trucks, times their rate</source>
   <translation>自有车辆的里程乘以其单价</translation>
  </message>
  <message>
   <source>Kilometres of outsourced trucks, times their rate</source>
   <translation>外包车辆的里程乘以其单价</translation>
  </message>
  <message>
   <source>The price that the scenario sets on each kilogram of CO₂</source>
   <translation>场景为每千克 CO₂ 设定的价格</translation>
  </message>
  <message>
   <source>Charged for each kilogram collected</source>
   <translation>按清运的千克数计费</translation>
  </message>
  <message>
   <source>Charged for each minute from a site's call to its collection</source>
   <translation>从站点呼叫到清运，按分钟计费</translation>
  </message>
  <message>
   <source>Charged once for each kilogram that does not fit in its bin</source>
   <translation>桶内装不下的垃圾，每千克计费一次</translation>
  </message>
  <message>
   <source>Own trucks</source>
   <translation>自有车辆</translation>
  </message>
  <message>
   <source>Outsourced trucks</source>
   <translation>外包车辆</translation>
  </message>
  <message>
   <source>Penalties at the bins</source>
   <translation>垃圾桶处的惩罚</translation>
  </message>
  <message>
   <source>Waiting and overflow, which belong to no truck</source>
   <translation>等待和满溢成本，不归属于任何车辆</translation>
  </message>
  <message>
   <source>Paid per tonne, {currency}</source>
   <translation>每吨实付（{currency}）</translation>
  </message>
  <message>
   <source>Paid money for each tonne collected</source>
   <translation>每清运一吨的实付费用</translation>
  </message>
  <message>
   <source>Left in the bins, t</source>
   <translation>桶内剩余（吨）</translation>
  </message>
  <message>
   <source>Somebody has to collect this later, and no cost here counts that</source>
   <translation>这些垃圾日后仍需清运，此处的成本未计入</translation>
  </message>
  <message>
   <source>Calls answered</source>
   <translation>已响应的呼叫</translation>
  </message>
  <message>
   <source>A site calls for a truck when a bin reaches its threshold</source>
   <translation>垃圾桶达到阈值时，站点就呼叫车辆</translation>
  </message>
  <message>
   <source>Calls waiting</source>
   <translation>等待中的呼叫</translation>
  </message>
  <message>
   <source>Sites that have called, and have not been emptied yet</source>
   <translation>已呼叫但尚未清运的站点</translation>
  </message>
  <message>
   <source>Average wait, min</source>
   <translation>平均等待（分钟）</translation>
  </message>
  <message>
   <source>Long wait, min</source>
   <translation>较长等待（分钟）</translation>
  </message>
  <message>
   <source>Only one call in twenty waits longer than this</source>
   <translation>每二十次呼叫中只有一次等得比这更久</translation>
  </message>
  <message>
   <source>Driven, km</source>
   <translation>里程（km）</translation>
  </message>
  <message>
   <source>Bin fill, %</source>
   <translation>垃圾桶装填率（%）</translation>
  </message>
  <message>
   <source>How full the bins are, on average, when they are emptied</source>
   <translation>垃圾桶被清运时的平均装填率</translation>
  </message>
  <message>
   <source>Truck fill, %</source>
   <translation>车辆装填率（%）</translation>
  </message>
  <message>
   <source>How full the compartments are, on average, when they are unloaded</source>
   <translation>卸载时各车厢的平均装满程度</translation>
  </message>
  <message>
   <source>From departure to return, waits and breaks included</source>
   <translation>从出发到返回，含等待和休息</translation>
  </message>
  <message>
   <source>Station queues, h</source>
   <translation>转运站排队（小时）</translation>
  </message>
  <message>
   <source>The time that trucks wait for a bay at the stations</source>
   <translation>车辆在转运站等待卸料位的时间</translation>
  </message>
  <message>
   <source>Gap between crews, h</source>
   <translation>班组工时差（小时）</translation>
  </message>
  <message>
   <source>How much longer the busiest own crew works in a day than the least busy, on average</source>
   <translation>最忙的自有班组每天平均比最闲的多工作多久</translation>
  </message>
  <message>
   <source>Kilometres times each type's factor ({factors}), and any share for the load</source>
   <translation>里程乘以各车型的系数（{factors}），另加载重部分</translation>
  </message>
  <message>
   <source>No change</source>
   <translation>无变化</translation>
  </message>
  <message>
   <source>Waiting for access to {place}</source>
   <translation>等待 {place} 可作业</translation>
  </message>
  <message>
   <source>Waiting for {place} to open</source>
   <translation>等待 {place} 开放</translation>
  </message>
  <message>
   <source>Waiting for the break at {place}</source>
   <translation>在{place}等待休息时间</translation>
  </message>
  <message>
   <source>In the queue at {place}</source>
   <translation>在{place}排队</translation>
  </message>
  <message>
   <source>On a break at {place}</source>
   <translation>在{place}休息</translation>
  </message>
  <message>
   <source>No mark yet from {place}</source>
   <translation>尚无来自 {place} 的标记</translation>
  </message>
  <message>
   <source>Broken down at {place}</source>
   <translation>在 {place} 发生故障</translation>
  </message>
  <message>
   <source>{days} days</source>
   <translation>{days} 天</translation>
  </message>
  <message>
   <source>thresholds {levels}</source>
   <translation>阈值 {levels}</translation>
  </message>
  <message>
   <source>planned every {minutes:g} min</source>
   <translation>每 {minutes:g} 分钟规划一次</translation>
  </message>
  <message>
   <source>seed {seed}</source>
   <translation>种子 {seed}</translation>
  </message>
  <message>
   <source>actions: {count}</source>
   <translation>干预 {count} 项</translation>
  </message>
  <message>
   <source>its base</source>
   <translation>驻地</translation>
  </message>
  <message>
   <source>Driving to {place}</source>
   <translation>正驶向 {place}</translation>
  </message>
  <message>
   <source>Collecting {kg:,.0f} kg at {place}</source>
   <translation>在 {place} 清运 {kg:,.0f} kg</translation>
  </message>
  <message>
   <source>Unloading {kg:,.0f} kg at {place}</source>
   <translation>在 {place} 卸载 {kg:,.0f} kg</translation>
  </message>
  <message>
   <source>Maps, drivers' sheets, tables, GIS and GPX</source>
   <translation>地图、司机路单、表格、GIS 和 GPX</translation>
  </message>
  <message>
   <source>Quit</source>
   <translation>退出</translation>
  </message>
  <message>
   <source>Clear the selection</source>
   <translation>取消选择</translation>
  </message>
  <message>
   <source>Play or pause</source>
   <translation>播放或暂停</translation>
  </message>
  <message>
   <source>Next decision</source>
   <translation>下一个决策</translation>
  </message>
  <message>
   <source>Previous decision</source>
   <translation>上一个决策</translation>
  </message>
  <message>
   <source>Go to the start</source>
   <translation>跳到开始</translation>
  </message>
  <message>
   <source>Go to the end</source>
   <translation>跳到结束</translation>
  </message>
  <message>
   <source>Faster</source>
   <translation>加快</translation>
  </message>
  <message>
   <source>Slower</source>
   <translation>减慢</translation>
  </message>
  <message>
   <source>Report a bin full…</source>
   <translation>上报垃圾桶已满…</translation>
  </message>
  <message>
   <source>Make a site ask for a truck now</source>
   <translation>让站点立即呼叫车辆</translation>
  </message>
  <message>
   <source>Report full</source>
   <translation>上报已满</translation>
  </message>
  <message>
   <source>Add a pickup…</source>
   <translation>添加临时清运…</translation>
  </message>
  <message>
   <source>Move a stop…</source>
   <translation>改派停靠点…</translation>
  </message>
  <message>
   <source>Tie a site to a truck</source>
   <translation>把站点指定给某辆车</translation>
  </message>
  <message>
   <source>Move to a truck</source>
   <translation>改派车辆</translation>
  </message>
  <message>
   <source>Report a breakdown…</source>
   <translation>上报车辆故障…</translation>
  </message>
  <message>
   <source>Close a station…</source>
   <translation>关闭转运站…</translation>
  </message>
  <message>
   <source>Close it for a while</source>
   <translation>暂时关闭</translation>
  </message>
  <message>
   <source>Dispatch today</source>
   <translation>今日调度</translation>
  </message>
  <message>
   <source>Plan the real day, and follow what the crews do</source>
   <translation>规划实际的一天，并跟踪班组的作业</translation>
  </message>
  <message>
   <source>Mark as done…</source>
   <translation>标记为已完成…</translation>
  </message>
  <message>
   <source>Mark as blocked…</source>
   <translation>标记为无法清运…</translation>
  </message>
  <message>
   <source>A truck is absent…</source>
   <translation>车辆缺勤…</translation>
  </message>
  <message>
   <source>Share its work out among the others</source>
   <translation>把它的任务分给其他车辆</translation>
  </message>
  <message>
   <source>Plan rounds…</source>
   <translation>规划线路…</translation>
  </message>
  <message>
   <source>Plan fixed weekly rounds for the crews</source>
   <translation>为各班组规划每周固定线路</translation>
  </message>
  <message>
   <source>Move to another day or round…</source>
   <translation>改到其他日期或线路…</translation>
  </message>
  <message>
   <source>Move a visit of the selected site</source>
   <translation>调整所选站点的一次清运</translation>
  </message>
  <message>
   <source>Change its day</source>
   <translation>更改清运日</translation>
  </message>
  <message>
   <source>Move or replan many sites…</source>
   <translation>批量移动或重新规划站点…</translation>
  </message>
  <message>
   <source>Give the selected sites to another crew or day, swap two days, or replan them</source>
   <translation>把所选站点交给其他班组或改到其他日子，对调两天，或重新规划</translation>
  </message>
  <message>
   <source>Move…</source>
   <translation>移动…</translation>
  </message>
  <message>
   <source>Lock the sites' days or crew…</source>
   <translation>锁定站点的清运日或班组…</translation>
  </message>
  <message>
   <source>Lock…</source>
   <translation>锁定…</translation>
  </message>
  <message>
   <source>Alternative rounds…</source>
   <translation>线路备选方案…</translation>
  </message>
  <message>
   <source>Keep several sets of rounds, and compare them</source>
   <translation>保存多套线路并进行比较</translation>
  </message>
  <message>
   <source>Alternatives</source>
   <translation>备选方案</translation>
  </message>
  <message>
   <source>Keep this run</source>
   <translation>保留本次结果</translation>
  </message>
  <message>
   <source>Later runs are then compared with this one</source>
   <translation>之后的结果都与它比较</translation>
  </message>
  <message>
   <source>Compare with the kept run</source>
   <translation>与保留的结果比较</translation>
  </message>
  <message>
   <source>Side by side</source>
   <translation>并排比较</translation>
  </message>
  <message>
   <source>Compare all policies</source>
   <translation>比较所有策略</translation>
  </message>
  <message>
   <source>Compare all</source>
   <translation>全部比较</translation>
  </message>
  <message>
   <source>Compare all fleets</source>
   <translation>比较所有车队</translation>
  </message>
  <message>
   <source>Would sensors pay?</source>
   <translation>安装传感器划算吗？</translation>
  </message>
  <message>
   <source>Today's rounds, planned rounds and sensors, compared</source>
   <translation>比较现行线路、规划线路和传感器</translation>
  </message>
  <message>
   <source>Studies…</source>
   <translation>实验…</translation>
  </message>
  <message>
   <source>Find the best settings over many days</source>
   <translation>通过多日模拟寻找最佳设置</translation>
  </message>
  <message>
   <source>Fit the map</source>
   <translation>显示整张地图</translation>
  </message>
  <message>
   <source>Only the map</source>
   <translation>只显示地图</translation>
  </message>
  <message>
   <source>Reset the layout</source>
   <translation>重置布局</translation>
  </message>
  <message>
   <source>Your own tile server…</source>
   <translation>自定义瓦片服务器…</translation>
  </message>
  <message>
   <source>Show the hints again</source>
   <translation>重新显示使用提示</translation>
  </message>
  <message>
   <source>Keyboard shortcuts</source>
   <translation>键盘快捷键</translation>
  </message>
  <message>
   <source>About Wastehawk</source>
   <translation>关于 Wastehawk</translation>
  </message>
  <message>
   <source>Web page that replays the day (HTML)</source>
   <translation>可回放全天的网页 (HTML)</translation>
  </message>
  <message>
   <source>Picture (PNG)</source>
   <translation>图片 (PNG)</translation>
  </message>
  <message>
   <source>For printing (PDF)</source>
   <translation>用于打印 (PDF)</translation>
  </message>
  <message>
   <source>Excel workbook (XLSX)</source>
   <translation>Excel 工作簿 (XLSX)</translation>
  </message>
  <message>
   <source>Plain table (CSV)</source>
   <translation>纯文本表格 (CSV)</translation>
  </message>
  <message>
   <source>One calendar of all sites (ICS)</source>
   <translation>所有站点合为一个日历（ICS）</translation>
  </message>
  <message>
   <source>One shift's page (HTML)</source>
   <translation>一个班次的页面（HTML）</translation>
  </message>
  <message>
   <source>A page for each shift (ZIP)</source>
   <translation>每个班次一个页面（ZIP）</translation>
  </message>
  <message>
   <source>A PDF file for each shift (ZIP)</source>
   <translation>每个班次一个 PDF 文件（ZIP）</translation>
  </message>
  <message>
   <source>A calendar for each site (ICS files in a ZIP)</source>
   <translation>每个站点一个日历（ZIP 中的 ICS 文件）</translation>
  </message>
  <message>
   <source>The register's days</source>
   <translation>台账中的清运日</translation>
  </message>
  <message>
   <source>The rounds of another scenario…</source>
   <translation>另一场景的线路…</translation>
  </message>
  <message>
   <source>Only a time range</source>
   <translation>仅限某一时段</translation>
  </message>
  <message>
   <source>To</source>
   <translation>到</translation>
  </message>
  <message>
   <source>Compare with</source>
   <translation>比较对象</translation>
  </message>
  <message>
   <source>The earlier plan</source>
   <translation>原方案</translation>
  </message>
  <message>
   <source>Writing… {done:.0%}</source>
   <translation>正在写入… {done:.0%}</translation>
  </message>
  <message>
   <source>Tab moves between the panels. Arrow keys move along the timeline, sliders and lists.</source>
   <translation>按 Tab 键在各面板间切换。方向键可操作时间轴、滑块和列表。</translation>
  </message>
  <message>
   <source>Plans and plays a day of waste collection with smart bins and mixed fleets. The model follows Huang et al., Systems 2026, 14(5), 461. Map data © OpenStreetMap contributors.</source>
   <translation>规划并回放智能垃圾桶与混合车队的一天清运。模型依据 Huang 等，Systems 2026, 14(5), 461。地图数据 © OpenStreetMap 贡献者。</translation>
  </message>
  <message>
   <source>Press Play to watch the trucks work the day.</source>
   <translation>点击“播放”，看车辆如何完成一天的清运。</translation>
  </message>
  <message>
   <source>Move a slider, and see what it does to the same day.</source>
   <translation>拖动滑块，看同一天会有什么变化。</translation>
  </message>
  <message>
   <source>Export the routes as maps, drivers' sheets or tables.</source>
   <translation>把路线导出为地图、司机路单或表格。</translation>
  </message>
  <message>
   <source>Got it</source>
   <translation>知道了</translation>
  </message>
  <message>
   <source>Forget kept run</source>
   <translation>取消保留</translation>
  </message>
  <message>
   <source>&amp;File</source>
   <translation>文件(&amp;F)</translation>
  </message>
  <message>
   <source>&amp;Edit</source>
   <translation>编辑(&amp;E)</translation>
  </message>
  <message>
   <source>&amp;Scenario</source>
   <translation>场景(&amp;S)</translation>
  </message>
  <message>
   <source>&amp;Play</source>
   <translation>播放(&amp;P)</translation>
  </message>
  <message>
   <source>&amp;Intervene</source>
   <translation>干预(&amp;I)</translation>
  </message>
  <message>
   <source>Co&amp;mpare</source>
   <translation>比较(&amp;M)</translation>
  </message>
  <message>
   <source>&amp;View</source>
   <translation>视图(&amp;V)</translation>
  </message>
  <message>
   <source>None (works offline)</source>
   <translation>无（可离线使用）</translation>
  </message>
  <message>
   <source>Your own server</source>
   <translation>自己的服务器</translation>
  </message>
  <message>
   <source>Street map</source>
   <translation>街道地图</translation>
  </message>
  <message>
   <source>As the system</source>
   <translation>跟随系统</translation>
  </message>
  <message>
   <source>Light</source>
   <translation>浅色</translation>
  </message>
  <message>
   <source>Dark</source>
   <translation>深色</translation>
  </message>
  <message>
   <source>Theme</source>
   <translation>主题</translation>
  </message>
  <message>
   <source>&amp;Help</source>
   <translation>帮助(&amp;H)</translation>
  </message>
  <message>
   <source>In this example the size of the district, the waste, the bins and the number of trucks are fitted, so that the day costs about what the paper reports.</source>
   <translation>本示例的城区大小、垃圾量、垃圾桶和车辆数经过拟合，使全天成本接近论文的结果。</translation>
  </message>
  <message>
   <source>Open it with nothing fitted</source>
   <translation>打开未经拟合的版本</translation>
  </message>
  <message>
   <source>The streets and the sites are Helsinki's. The bins, waste, trucks, shifts, depot and stations are assumed, and the rounds are planned for them.</source>
   <translation>街道和站点取自赫尔辛基。垃圾桶、垃圾量、车辆、班次、车场和转运站均为假设，线路据此规划。</translation>
  </message>
  <message>
   <source>Preparing the route planner for this computer, which happens only once. Meanwhile, drag and zoom the map, or point at a site.</source>
   <translation>正在为本机准备路线规划器，仅需一次。您可以先拖动、缩放地图，或指向某个站点。</translation>
  </message>
  <message>
   <source>The day could not be simulated. {cause}</source>
   <translation>无法模拟这一天。{cause}</translation>
  </message>
 </context>
</TS>
