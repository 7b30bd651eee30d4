ardour {
  ["type"] = "EditorAction",
  name = "Plimsoll: Add Tracks",
  license = "ISC",
  author = "Plimsoll",
  description = "Puts Plimsoll Track after the fader of each selected track or bus, or of all when "
    .. "none is selected, with its name and its place in the mixer. Buses and muted tracks are left "
    .. "out of the count. Run it again to bring all that up to date.",
}

-- Ardour keeps only this function's code, so all that the action uses is defined inside it.
function factory()
  local TRACK_URIS = { "urn:plimsoll:track_mono", "urn:plimsoll:track" } -- By channel count
  local LISTENER_URIS = { ["urn:plimsoll:compare"] = true, ["urn:plimsoll:monitor"] = true }
  local NAME_URI = "urn:plimsoll:name"
  local NAMES_IN_A_LINE = 8

  -- What may become of a route, in the order of the report.
  local OUTCOMES = {
    { "added", "Added" },
    { "updated", "Brought up to date" },
    { "moved", "Moved to the end of the chain, so play these again" },
    { "replaced", "Replaced for another channel count, so play these again" },
    { "bus", "Left out of the count as buses" },
    { "muted", "Left out of the count as muted" },
    { "doubled", "Only the last of several Tracks is counted on" },
    { "inactive", "Not measured, since they are inactive" },
    { "silent", "Not measured, since they have no audio after the fader" },
    { "wide", "Not measured, since they have more than two channels" },
    { "refused", "Ardour could not put a Track at the end of" },
  }

  -- The mixer's tracks and buses from left to right. That leaves out the master, monitor and
  -- foldback buses.
  local function mixer_routes()
    local flag = ARDOUR.PresentationInfo.Flag
    local kinds = flag.AudioTrack | flag.MidiTrack | flag.AudioBus | flag.MidiBus
    local routes = {}
    for route in Session:get_routes():iter() do
      local is_main = route:is_master() or route:is_monitor()
      if route:presentation_info_ptr():flags() & kinds ~= 0 and not is_main then
        routes[#routes + 1] = route
      end
    end
    table.sort(routes, function(a, b)
      return a:presentation_info_ptr():order() < b:presentation_info_ptr():order()
    end)
    return routes
  end

  -- The processors that the route's strip shows, the fader among them.
  local function chain_of(route)
    local chain = {}
    for place = 0, math.maxinteger do
      local processor = route:nth_processor(place)
      if processor:isnil() then
        return chain
      elseif processor:display_to_user() then
        chain[#chain + 1] = processor
      end
    end
  end

  local function uri_of(processor)
    local insert = processor:to_insert()
    return not insert:isnil() and insert:plugin(0):unique_id() or nil
  end

  local function is_track(processor)
    local uri = uri_of(processor)
    return uri == TRACK_URIS[1] or uri == TRACK_URIS[2]
  end

  local function tracks_on(route)
    local tracks = {}
    for _, processor in ipairs(chain_of(route)) do
      if is_track(processor) then
        tracks[#tracks + 1] = processor
      end
    end
    return tracks
  end

  -- A Track before Compare or Monitor may be its side chain, and must stay where it is.
  local function may_be_side_chain(route, track)
    local is_past = false
    for _, processor in ipairs(chain_of(route)) do
      if is_past and LISTENER_URIS[uri_of(processor)] then
        return true
      end
      is_past = is_past or processor:sameinstance(track)
    end
    return false
  end

  -- The audio channels at the end of the chain, but for any that a Track there has added.
  local function channel_count(route)
    local chain = chain_of(route)
    local last = #chain
    while is_track(chain[last]) do
      last = last - 1
    end
    return chain[last]:output_streams():n_audio()
  end

  -- Ardour knows a control by its place among the control ports, and by its name.
  local function set_control(track, label, value)
    local plugin = track:to_insert():plugin(0)
    local number = 0
    for port = 0, plugin:parameter_count() - 1 do
      if plugin:parameter_is_control(port) then
        if plugin:parameter_label(port) == label then
          return ARDOUR.LuaAPI.set_processor_param(track, number, value)
        end
        number = number + 1
      end
    end
  end

  local function move_to_end(route, track)
    local order = ARDOUR.ProcessorList()
    for _, processor in ipairs(chain_of(route)) do
      if not processor:sameinstance(track) then
        order:push_back(processor)
      end
    end
    order:push_back(track)
    return route:reorder_processors(order, nil) == 0
  end

  local function add_track(route, uri)
    local track = ARDOUR.LuaAPI.new_plugin(Session, uri, ARDOUR.PluginType.LV2, "")
    return not track:isnil() and route:add_processor_by_index(track, -1, nil, true) == 0 and track
  end

  -- Sees to it that the right Track ends the chain. Returns the outcome, and that Track if it does.
  local function place_track(route, old)
    if not route:active() then
      return "inactive"
    end
    local channels = channel_count(route)
    local uri = TRACK_URIS[channels]
    if not uri then
      return channels == 0 and "silent" or "wide"
    end
    if old and uri_of(old) == uri and old:input_streams():n_audio() == channels then
      local chain = chain_of(route)
      if chain[#chain]:sameinstance(old) then
        return "updated", old
      elseif move_to_end(route, old) then
        return "moved", old
      end
      return "refused"
    end
    if old and route:remove_processor(old, nil, true) ~= 0 then
      return "refused"
    end
    -- A stereo Track before the fader may be what made the route stereo.
    uri = TRACK_URIS[channel_count(route)]
    local track = uri and add_track(route, uri)
    if not track then
      return "refused"
    end
    return old and "replaced" or "added", track
  end

  local function update_route(route, note)
    local old = tracks_on(route)
    while #old > 0 and may_be_side_chain(route, old[1]) do
      table.remove(old, 1)
    end
    local outcome, track = place_track(route, old[#old])
    note(outcome)
    local is_counted = false
    if track then
      local reason = route:to_track():isnil() and "bus" or route:muted() and "muted"
      is_counted = not reason
      if reason then
        note(reason)
      elseif #old > 1 then
        note("doubled")
      end
    end
    for _, each in ipairs(tracks_on(route)) do
      set_control(each, "Counted", is_counted and each:sameinstance(track) and 1 or 0)
      if ARDOUR.LuaAPI.set_plugin_insert_property then
        local name = route:name() .. (may_be_side_chain(route, each) and " (before)" or "")
        ARDOUR.LuaAPI.set_plugin_insert_property(each:to_insert(), NAME_URI, name)
      end
    end
  end

  local function has_selection()
    for _, route in ipairs(mixer_routes()) do
      if route:is_selected() then
        return true
      end
    end
    return false
  end

  -- Returns the routes' names by outcome. Under `missing` are the others that could have a Track.
  local function update_mixer(only_selected)
    local names = {}
    for order, route in ipairs(mixer_routes()) do
      local function note(outcome)
        names[outcome] = names[outcome] or {}
        table.insert(names[outcome], route:name())
      end
      if route:is_selected() or not only_selected then
        update_route(route, note)
      elseif #tracks_on(route) == 0 and route:active() and TRACK_URIS[channel_count(route)] then
        note("missing")
      end
      -- A route that is new or has moved shifts the others, selected or not.
      for _, track in ipairs(tracks_on(route)) do
        set_control(track, "Order", order)
      end
    end
    return names
  end

  -- Ardour's dialog reads its text as markup.
  local function list_of(names)
    local shown = math.min(#names, NAMES_IN_A_LINE)
    local text = table.concat(names, ", ", 1, shown)
    text = text:gsub("[&<>]", { ["&"] = "&amp;", ["<"] = "&lt;", [">"] = "&gt;" })
    return shown < #names and string.format("%s and %d more", text, #names - shown) or text
  end

  local function report_of(names, only_selected)
    if not next(names) then
      return "This session has no tracks or buses."
    end
    local lines = { only_selected and "Plimsoll Track, on the selected tracks and buses:"
      or "Plimsoll Track, on all tracks and buses:" }
    for _, outcome in ipairs(OUTCOMES) do
      local list = names[outcome[1]]
      if list then
        lines[#lines + 1] = string.format("<b>%s</b> (%d): %s", outcome[2], #list, list_of(list))
      end
    end
    -- Ardour nearly always has something selected, often out of sight.
    if names.missing then
      lines[#lines + 1] = string.format("<b>Not selected, and without a Track</b> (%d): %s",
        #names.missing, list_of(names.missing))
      lines[#lines + 1] = "Go on to all tracks and buses?"
    elseif names.added or names.replaced then
      if not ARDOUR.LuaAPI.set_plugin_insert_property then
        lines[#lines + 1] = "Ardour can give a plugin its track's name only from version 8.5. "
          .. "Open each Track's window once, or type the names on the Tracks page."
      end
      lines[#lines + 1] = "Now play or export the song, and open a Track to see them all."
    end
    return table.concat(lines, "\n\n")
  end

  local function is_installed()
    for _, uri in ipairs(TRACK_URIS) do
      if ARDOUR.LuaAPI.new_plugin_info(uri, ARDOUR.PluginType.LV2):isnil() then
        return false
      end
    end
    return true
  end

  -- Returns whether the user has answered yes.
  local function tell(text, is_warning, is_question)
    local kind = LuaDialog.MessageType[is_warning and "Warning" or "Info"]
    local buttons = LuaDialog.ButtonType[is_question and "Yes_No" or "Close"]
    return LuaDialog.Message("Plimsoll: Add Tracks", text, kind, buttons):run() == LuaDialog.Response.Yes
  end

  local function run(only_selected)
    local names = update_mixer(only_selected)
    -- A Track that was replaced lives, and keeps its row on the page, for as long as Lua holds it.
    collectgarbage()
    return tell(report_of(names, only_selected), names.refused or names.wide, names.missing)
  end

  return function()
    if not is_installed() then
      tell("Ardour does not know the plugin Plimsoll Track, so nothing was changed. "
        .. "Install Plimsoll, and start Ardour again.", true)
    elseif run(has_selection()) then
      run(false)
    end
    collectgarbage()
  end
end

-- For a toolbar button: a ship's load line.
function icon()
  return function(context, width, height, colour)
    local x, y, radius = width / 2, height / 2, math.min(width, height) / 4
    context:set_source_rgba(ARDOUR.LuaAPI.color_to_rgba(colour))
    context:set_line_width(radius / 4)
    context:arc(x, y, radius, 0, 2 * math.pi)
    context:move_to(x - 1.5 * radius, y)
    context:line_to(x + 1.5 * radius, y)
    context:stroke()
  end
end
