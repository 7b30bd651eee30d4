-- Drives an Ardour session on the dummy backend. Nothing here keeps one of Ardour's objects, since
-- a session cannot close while Lua holds any.
local session = { rate = 48000 }

local no_group = PBD.GroupControlDisposition.NoGroup
-- Ardour 9 takes a null pointer of its own where earlier versions take nil.
local has_pointer, null_group = pcall(ARDOUR.RouteGroup)
local no_route_group = has_pointer and null_group or nil
local by_user = ARDOUR.TransportRequestSource.TRS_UI
local last = ARDOUR.PresentationInfo.max_order

function session.wait_until(what, condition)
  local deadline = os.time() + 60
  while not condition() do
    assert(os.time() < deadline, "gave up waiting for " .. what)
    ARDOUR.LuaAPI.usleep(2000)
  end
end

-- Lets changes reach the plugins, and their readings come back.
function session.settle()
  assert(ARDOUR.LuaAPI.wait_for_process_callback(20, 60000), "the engine has stopped")
end

local function start_engine()
  AudioEngine:set_backend("None (Dummy)", "", ""):set_driver("15x Speed")
end

local function folder(name)
  return os.getenv("HOME") .. "/" .. name
end

function session.create(name)
  start_engine()
  assert(create_session(folder(name), name, session.rate), "cannot create a session")
end

function session.close()
  collectgarbage()
  close_session()
end

local function read(path)
  local file = assert(io.open(path))
  local text = file:read("a")
  file:close()
  return text
end

local function write(path, text)
  assert(assert(io.open(path, "w")):write(text)):close()
end

-- Returns the session file's path and its text.
local function save()
  assert(Session:save_state("", false, false, false, false, false) == 0, "cannot save")
  local path = folder(Session:name()) .. "/" .. Session:name() .. ".ardour"
  return path, read(path)
end

local function id_of(name)
  return Session:route_by_name(name):to_stateful():id():to_s()
end

-- Ardour's shell cannot select a route, so the names in `selection` are put in the saved session.
function session.save_and_reopen(selection)
  local name, nodes = Session:name(), ""
  for order, route in ipairs(selection or {}) do
    nodes = nodes .. string.format('<StripableAutomationControl stripable="%s" control="0" order="%d"/>',
      id_of(route), order)
  end
  local path, text = save()
  session.close()
  text = text:gsub("<Selection>.*</Selection>", "<Selection/>")
  write(path, (text:gsub("<Selection/>", "<Selection>" .. nodes .. "</Selection>")))
  start_engine()
  assert(load_session(folder(name), name), "cannot reopen the session")
  session.settle()
end

function session.add_track(name, channels)
  return Session:new_audio_track(channels, channels, no_route_group, 1, name, last, ARDOUR.TrackMode.Normal, true):front()
end

-- `instrument` is an LV2 plugin's URI, or nil.
function session.add_midi_track(name, instrument)
  local midi = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
  local info = instrument and ARDOUR.LuaAPI.new_plugin_info(instrument, ARDOUR.PluginType.LV2) or ARDOUR.PluginInfo()
  return Session:new_midi_track(midi, midi, true, info, nil, no_route_group, 1, name, last, ARDOUR.TrackMode.Normal,
    true, false):front()
end

-- As Ardour's Duplicate does, this makes a route from the state of another.
function session.duplicate(name, new_name)
  local _, text = save()
  local path = folder("route.template")
  write(path, text:match('<Route [^>]*id="' .. id_of(name) .. '".-</Route>'))
  Session:new_route_from_template(1, last, path, new_name, ARDOUR.PlaylistDisposition.NewPlaylist)
  session.settle()
end

function session.add_bus(name)
  return Session:new_audio_route(2, 2, no_route_group, 1, name, ARDOUR.PresentationInfo.Flag.AudioBus, last):front()
end

function session.add_programme(name)
  local track = session.add_track(name, 2)
  track:add_processor_by_index(ARDOUR.LuaAPI.new_luaproc(Session, "Programme"), 0, nil, true)
end

function session.set_passage(name, level_dbfs)
  ARDOUR.LuaAPI.set_processor_param(Session:route_by_name(name):nth_plugin(0), 0, level_dbfs)
  session.settle()
end

-- Puts first a delay that reports itself as latency, like a linear-phase EQ. It is from x42-plugins.
function session.add_latency(name, frames)
  local delay = session.add_plugin(name, "http://gareus.org/oss/lv2/nodelay", 0)
  ARDOUR.LuaAPI.set_processor_param(delay, 0, frames)
  session.wait_until("the latency", function()
    return delay:to_insert():signal_latency() == frames
  end)
end

-- Puts an LV2 plugin at a place in the chain, which is first at 0 and after the fader at -1.
function session.add_plugin(name, uri, place)
  local plugin = ARDOUR.LuaAPI.new_plugin(Session, uri, ARDOUR.PluginType.LV2, "")
  assert(not plugin:isnil(), "Ardour cannot load " .. uri)
  assert(Session:route_by_name(name):add_processor_by_index(plugin, place, nil, true) == 0)
  session.settle()
  return plugin
end

function session.add_meter(name, key)
  session.add_plugin(name, "urn:plimsoll:" .. key, -1)
end

-- The last of Plimsoll's plugins on the route.
function session.meter(name)
  local route, meter = Session:route_by_name(name), nil
  for place = 0, math.maxinteger do
    local plugin = route:nth_plugin(place)
    if plugin:isnil() then
      return assert(meter, name .. " has no meter")
    elseif plugin:to_insert():plugin(0):unique_id():find("^urn:plimsoll:") then
      meter = plugin
    end
  end
end

local function state_path(plugin, session_text)
  local id = plugin:to_stateful():id():to_s()
  local state = session_text:match('<Processor id="' .. id .. '".-state%-dir="(.-)"')
  return string.format("%s/plugins/%s/%s/state.ttl", folder(Session:name()), id, state)
end

-- Only the window can choose a side chain, so this writes the key of the Track at `place` among the
-- plugins of `source` into the saved state of the route's meter. It holds once the session reopens.
function session.write_side_chain(name, source, place)
  local _, text = save()
  local track = Session:route_by_name(source):nth_plugin(place)
  local key = assert(read(state_path(track, text)):match('<urn:plimsoll:state:key> "(.-)"'))
  local path = state_path(session.meter(name), text)
  local turtle, count = read(path):gsub('(<urn:plimsoll:state:side_chain> )".-"', '%1"' .. key .. '"')
  assert(count == 1, name .. " has saved no side chain")
  write(path, turtle)
end

-- Saves the session, and returns the name in the state of the route's Track.
function session.saved_name(name)
  local _, text = save()
  local turtle = read(state_path(session.meter(name), text))
  local _, literal = turtle:match('<urn:plimsoll:name> ("+)(.-)%1 ?[;\n]')
  return literal and literal:gsub("\\(.)", "%1")
end

-- Runs the action as Ardour's editor does, from its factory's code alone. The shell has no dialogs,
-- so this returns their text, and gives `answer` to a question.
function session.run_action(answer)
  local script, texts = setmetatable({ ardour = function() end }, { __index = _G }), ""
  assert(loadfile(os.getenv("PLIMSOLL_CASES") .. "/../../../ardour/plimsoll_add_tracks.lua", "t", script))()
  script.LuaDialog = {
    MessageType = {},
    ButtonType = { Yes_No = "question" },
    Response = { Yes = "yes" },
    Message = function(_, text, _, buttons)
      texts = texts .. text .. "\n"
      return { run = function() return buttons == "question" and assert(answer, "it asked: " .. text) end }
    end,
  }
  load(string.dump(script.factory, true), nil, nil, script)()()
  session.settle()
  return texts
end

function session.set_fader(name, gain_db)
  Session:route_by_name(name):gain_control():set_value(10 ^ (gain_db / 20), no_group)
end

-- Ardour knows a control by its place among the control ports, and by its name.
local function control_number(meter, label)
  local plugin = meter:to_insert():plugin(0)
  local number = 0
  for port = 0, plugin:parameter_count() - 1 do
    if plugin:parameter_is_control(port) then
      if plugin:parameter_label(port) == label then
        return number
      end
      number = number + 1
    end
  end
  error("there is no control called " .. label)
end

function session.control(meter, label)
  return (ARDOUR.LuaAPI.get_processor_param(meter, control_number(meter, label)))
end

function session.get(name, label)
  return session.control(session.meter(name), label)
end

function session.set(name, label, value)
  local meter = session.meter(name)
  assert(ARDOUR.LuaAPI.set_processor_param(meter, control_number(meter, label), value))
  session.settle()
end

function session.reset(name)
  session.set(name, "Reset", 1)
  session.set(name, "Reset", 0)
end

function session.load_preset(name, uri)
  local plugin = session.meter(name):to_insert():plugin(0)
  assert(plugin:load_preset(plugin:preset_by_uri(uri)), "cannot load " .. uri)
  session.settle()
end

-- Returns while the transport still rolls.
function session.roll(from_s, past_s)
  local from = math.floor(from_s * session.rate)
  Session:request_locate(from, false, ARDOUR.LocateTransportDisposition.MustStop, by_user)
  session.wait_until("the locate", function()
    return Session:transport_sample() == from
  end)
  session.settle()
  Session:request_roll(by_user)
  session.wait_until("the playhead", function()
    return Session:transport_sample() >= past_s * session.rate
  end)
end

-- Varispeed, while the transport rolls. Each cycle then covers that much more or less of the timeline.
function session.set_speed(speed)
  Session:request_transport_speed(speed, by_user)
  session.wait_until("the speed", function()
    return Session:actual_speed() == speed
  end)
end

-- Locates while the transport rolls, and plays on for a moment.
function session.jump(to_s)
  Session:request_locate(math.floor(to_s * session.rate), false, ARDOUR.LocateTransportDisposition.MustRoll, by_user)
  for _ = 1, 5 do
    session.settle()
  end
end

-- Returns where the playhead came to rest, in seconds.
function session.stop()
  Session:request_stop(false, false, by_user)
  session.wait_until("the stop", function()
    return not Session:transport_rolling()
  end)
  session.settle()
  return Session:transport_sample() / session.rate
end

-- Exports from the start, as fast as Ardour can, to export.wav in floats.
function session.export(end_s)
  local wav_preset = "0f10a700-0000-4000-8000-000000000002"
  local export = Session:simple_export()
  export:set_name("export")
  export:set_folder(os.getenv("HOME"))
  export:set_range(0, math.floor(end_s * session.rate))
  assert(export:set_preset(wav_preset) and export:check_outputs() and export:run_export(), "cannot export")
  session.settle()
end

return session
