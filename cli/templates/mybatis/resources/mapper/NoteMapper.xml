<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE mapper PUBLIC "-//mybatis.org//DTD Mapper 3.0//EN" "https://mybatis.org/dtd/mybatis-3-mapper.dtd">
<mapper namespace="NoteMapper">
  <select id="search" resultType="Note">
    select id, title from note
    <where>
      <if test="text != null">
        <bind name="pattern" value="'%' + text + '%'"/>
        title like #{pattern}
      </if>
    </where>
    order by id
  </select>
</mapper>
